import { git } from '../../platform/git/git.ts';
import { withOffset } from '../../platform/git/refs.ts';
import { type Passage, passagesOf, type Trailer } from './message.ts';

export type { Trailer };

/** One thing that was done: a commit, or one of the commits that a squash joined, under the hash of the squash. */
export interface Commit extends Passage {
  hash: string;
  parents: string[];
  /** The author's, in strict ISO form. */
  date: string;
  subject: string;
  /** Its place among the events of a squash, from 1. */
  part?: number;
  /** Set on a commit of another plan in the repository, whose ids are not ours. */
  foreign?: true;
  /** On a renumbering, in the index: the events on the old id that are another entity's. */
  spares?: string[];
}

export interface PlacedCommit extends Commit {
  /** Grows from parents to children, and along the events of a squash. */
  position: number;
}

/** A commit as git has it. `body` is everything after the subject, and `trailers` are those of its last event. */
export interface WholeCommit extends Commit {
  /** The commit itself and, if it is a squash, each of its events after that, oldest first. */
  parts: Commit[];
}

const FIELDS = ['%H', '%P', '%aI', '%s', '%b', '%B'];

function commitFrom([hash = '', line = '', when = '', subject = '', body = '', message = '']: string[]): WholeCommit {
  const [parents, date] = [line ? line.split(' ') : [], withOffset(when)];
  const parts = passagesOf(message).map((passage, index) =>
    Object.assign(passage, { hash, parents, date, subject: passage.subject ?? subject, part: index || undefined }),
  );
  return { hash, parents, date, subject, body, trailers: parts.at(-1)?.trailers ?? [], parts };
}

/** Runs `git log` with the given revisions and options. */
export async function readLog(root: string, args: readonly string[], input?: string): Promise<WholeCommit[]> {
  const output = await git(root, ['log', '-z', `--format=${FIELDS.join('%x00')}`, ...args, '--'], { input });
  const fields = output.split('\0');
  return Array.from({ length: Math.floor(fields.length / FIELDS.length) }, (_, index) =>
    commitFrom(fields.slice(index * FIELDS.length, (index + 1) * FIELDS.length)),
  );
}

/** The last value of a trailer, whose key is given less its `aiwf-`. */
export const trailerOf = ({ trailers }: Commit, key: string): string | undefined =>
  trailers.findLast(([name]) => name === key)?.[1];

export const trailersOf = ({ trailers }: Commit, key: string): string[] =>
  trailers.filter(([name]) => name === key).map(([, value]) => value);

export const shortHash = (hash: string): string => hash.slice(0, 7);

/** All that a commit's message says, in which to look for ids. */
export const wordsOf = ({ subject, body, trailers, foreign }: Commit): string =>
  foreign ? '' : [subject, body, ...trailers.map(([, value]) => value)].join('\n');

/** Whether one event came twice, as when a branch is merged after a cherry-pick or a squash of it. */
export const isCopy = (a: Commit, b: Commit): boolean =>
  a.hash !== b.hash &&
  (a.date === b.date || Boolean(a.part ?? b.part)) &&
  a.subject === b.subject &&
  a.trailers.join() === b.trailers.join();
