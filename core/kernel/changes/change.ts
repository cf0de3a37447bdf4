import type { Finding } from '../../model/findings/finding.ts';

export interface Move {
  /** A file or a folder. Paths in a change count from the project's root. */
  from: string;
  to: string;
}

export interface Write {
  /** Where the file is after the moves. */
  path: string;
  /** `null` deletes it. */
  text: string | null;
}

/** What must be within an agent's scope. */
export type Reach = { anyOf: readonly string[] } | { allOf: readonly string[] };

type OwnTrailer =
  | 'prior-entity'
  | 'prior-parent'
  | 'to'
  | 'scope'
  | 'reason'
  | 'force'
  | 'audit-only'
  | 'tests'
  | 'branch'
  | 'force-for';

/** One commit. With no moves and no writes it is an empty one. */
export interface Step {
  subject: string;
  body?: string;
  /** The Go tool's verb, or its nearest. Required whenever an entity's file changes. */
  verb?: string;
  /** The name of a verb that the Go tool lacks, such as `stash-add`. */
  action?: string;
  /** Canonical ids, for `aiwf-entity`. */
  entities?: readonly string[];
  trailers?: Partial<Record<OwnTrailer, string>>;
  moves?: readonly Move[];
  writes?: readonly Write[];
}

interface Answer<Result> {
  result?: Result;
  metadata?: Record<string, unknown>;
  /** Who acts when no `--actor` is given, in place of git's identity. */
  actor?: string;
  /** Set when an agent is to be refused. It completes the words "only a human may". */
  humanOnly?: string;
}

/** What a verb wants done. The verb itself writes nothing. */
export interface Change<Result = object> extends Step, Answer<Result> {
  /** Commits to make one by one in place of this one, which is then only judged. */
  steps?: readonly Step[];
  /** By default, all of `entities`. */
  reach?: Reach;
  /** Entities that become terminal, which ends the scopes on them. */
  closes?: readonly string[];
  /** How the tree as it would be is judged: by its files (the default), also by the trunk and branches, or not at all. */
  validation?: 'tree' | 'branches' | 'none';
  warnings?: Finding[];
}

export interface NoChange<Result = object> extends Answer<Result> {
  /** Why there is nothing to do. */
  unchanged: string;
}

export type Plan<Result = object> = Change<Result> | NoChange<Result>;

/** Where a path is after the moves, which apply in order. */
export function afterMoves(path: string, moves: readonly Move[] = []): string {
  let current = path;
  for (const { from, to } of moves) {
    if (current.startsWith(from) && (current.length === from.length || current[from.length] === '/')) {
      current = to + current.slice(from.length);
    }
  }
  return current;
}

export const reversed = (moves: readonly Move[]): Move[] =>
  moves.map(({ from, to }) => ({ from: to, to: from })).reverse();

/** Whether a move changes nothing but case, so that on macOS both names lead to the same file. */
export const isRespelling = ({ from, to }: Move): boolean => from.toLowerCase() === to.toLowerCase();
