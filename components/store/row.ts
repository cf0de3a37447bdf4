import type { RawInput } from '../../core/kernel/verbs/input.ts';
import type { Entity } from '../../core/model/entities/entity.ts';
import type { Relation } from '../../core/model/graph/relations.ts';
import type { Target } from '../../core/model/project/lookup.ts';
import type { Idea } from '../../core/model/records/idea.ts';
import type { Shipment } from '../../core/model/records/shipment.ts';
import type { WorktreeRow } from '../../core/team/worktrees/row.ts';
import type { VerbName } from '../../core/verbs.ts';
import { type Line, type Span, span } from '../text/line.ts';

/** Another repository of the workspace. */
export interface Elsewhere {
  name: string;
  root: string;
}

/** A screen, and what it is to show. */
export interface Place {
  screen: string;
  /** The id in the centre, or the words searched for. */
  subject?: string;
  elsewhere?: Elsewhere;
  /** The command whose answer it lists. */
  command?: { name: VerbName; input: RawInput };
  /** The key of the row to select. */
  selected?: string;
  /** The query that its rows must match. */
  filter?: string;
  /** How many rows to load, of a list that is loaded as it is scrolled. */
  extent?: number;
}

/** A text for a pane of some width. Its lines are made one by one, since only the first few are ever in sight. */
export type Document = (width: number) => Iterable<Line>;

export interface FilePlace {
  path: string;
  line?: number;
}

/** One line of a list. */
export interface Row {
  /** What the selection remembers. A row without one is a heading or a remark, which the cursor skips. */
  key?: string;
  lead?: Line;
  /** The only part that shrinks. */
  title: Line;
  /** Set against the right edge, and made only for a row in sight. The first is the first to give way. */
  tags?(width: number): Tag[];
  /** With these, a query's words are sought in them and in the row's own text, and not in its entity or idea. */
  keywords?: string;
  preview?: Document;
  /** The end of the preview, which is too slow to read at every step and so waits until the cursor rests. */
  details?(): Promise<Document>;
  subject?: Subject;
  /** Where Enter leads. */
  place?: Place;
  /** What a query asks about, if not the subject. */
  about?: Entity;
  children?: readonly Row[];
  /** Children that are made only when it is unfolded, and that no query looks at. */
  parts?(): readonly Row[];
  /** Whether it starts out folded. */
  folded?: boolean;
  /** Of a heading: the number to show after it. */
  count?: number;
  /** Of a heading: its children are drawn as cards, in a column of their own. */
  isColumn?: boolean;
  /** The last row of a list that has more to load. */
  isMore?: boolean;
}

export type Tag = Line | Span | false | undefined;

/** What a row can stand for. A `name` is only that: a commit's hash, say. */
export interface Subjects {
  target: Target;
  idea: Idea;
  worktree: WorktreeRow;
  shipment: Shipment;
  link: Relation;
  file: FilePlace;
  name: string;
}

/** Its kind decides which keys apply. `y` copies `id`, `l` leads to `links`, and a link stands for its `end` too. */
type Subject = { [Kind in keyof Subjects]: { kind: Kind; value: Subjects[Kind] } }[keyof Subjects] & {
  id: string;
  links?: Place;
  end?: Subject;
};

export function subjectOf<Kind extends keyof Subjects>(row: Row | undefined, kind: Kind): Subjects[Kind] | undefined {
  const subject = row?.subject?.kind === kind ? row.subject : row?.subject?.end;
  return (subject?.kind === kind ? subject.value : undefined) as Subjects[Kind];
}

export const idOf = (row?: Row): string | undefined => row?.subject?.id;
export const linksOf = (row?: Row): Place | undefined => row?.subject?.links;

export const heading = (title: string, children: readonly Row[], more?: Partial<Row>): Row => ({
  title: [span(title, 'bold')],
  children,
  ...more,
});

export function everyRow(rows: readonly Row[], into: Row[] = []): Row[] {
  for (const row of rows) {
    into.push(row);
    if (row.children) everyRow(row.children, into);
  }
  return into;
}

/** Whether some action takes several rows of its kind. */
export const isMarkable = (row?: Row): boolean => Boolean(subjectOf(row, 'target') ?? subjectOf(row, 'idea'));
