import type { Relation } from '../../core/model/graph/relations.ts';
import type { Target } from '../../core/model/project/lookup.ts';
import type { Idea } from '../../core/model/records/idea.ts';
import type { Shipment } from '../../core/model/records/shipment.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import type { WorktreeRow } from '../../core/team/worktrees/row.ts';
import type { Binding } from '../keys/binding.ts';
import type { Line } from '../text/line.ts';

export const TABS = ['status', 'worktrees', 'stash', 'links', 'queue'] as const;
export type Tab = (typeof TABS)[number];
export type ScreenName = Tab | 'criteria' | 'search' | 'welcome';

/** Another repository of the workspace. */
export interface Elsewhere {
  name: string;
  root: string;
}

/** A screen, and what it is to show. */
export interface Place {
  screen: ScreenName;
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

/** One line of a list. Its optional parts decide which keys apply to it. */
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
  /** What `y` copies. */
  id?: string;
  /** Where Enter leads. */
  place?: Place;
  /** Where `l` leads. */
  links?: Place;
  file?: FilePlace;
  target?: Target;
  idea?: Idea;
  worktree?: WorktreeRow;
  relation?: Relation;
  shipment?: Shipment;
  /** The open shipment that lists it. */
  memberOf?: Shipment;
  /** Its id, if it has a place in the queue. */
  queued?: string;
}

export interface Screen {
  title: string;
  keys: readonly Binding[];
  rows(snapshot: Snapshot, place: Place): Row[] | Promise<Row[]>;
  /** What belongs here and which key adds it, for when no row can be selected. */
  empty: readonly string[];
}
