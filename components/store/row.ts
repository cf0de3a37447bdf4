import type { Relation } from '../../core/model/graph/relations.ts';
import type { Target } from '../../core/model/project/lookup.ts';
import type { Idea } from '../../core/model/records/idea.ts';
import type { Shipment } from '../../core/model/records/shipment.ts';
import type { WorktreeRow } from '../../core/team/worktrees/row.ts';
import type { Line } from '../text/line.ts';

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
  /** The key of the row to select. */
  selected?: string;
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
  /** Set against the right edge. */
  trail?: Line;
  /** What the filter reads beside the row's own text. */
  keywords?: string;
  preview?: Document;
  /** The end of the preview, which is too slow to read at every step and so waits until the cursor rests. */
  details?(): Promise<Document>;
  subject?: Subject;
  /** Where Enter leads. */
  place?: Place;
}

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
  return [row?.subject, row?.subject?.end].find((subject) => subject?.kind === kind)?.value as Subjects[Kind];
}

export const idOf = (row?: Row): string | undefined => row?.subject?.id;
export const linksOf = (row?: Row): Place | undefined => row?.subject?.links;
