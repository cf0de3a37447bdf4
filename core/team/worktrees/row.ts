import type { Criterion, Entity } from '../../model/entities/entity.ts';
import type { Kind } from '../../model/entities/kinds.ts';

export interface Item {
  id: string;
  title: string;
  status: string;
}

/** The lists that go with a worktree's driver. */
export interface Expansion {
  epic_milestones?: (Item & { driven_by_path?: string })[];
  epic_closes_gaps?: Item[];
  epic_surfaced_gaps?: Item[];
  parent_epic_id?: string;
  parent_epic_title?: string;
  parent_epic_status?: string;
  depends_on?: Item[];
  acs?: Criterion[];
  surfaced_gaps?: Item[];
}

export interface WorktreeRow extends Expansion {
  path: string;
  /** Empty when detached. */
  branch: string;
  /** Whether it has the trunk's local branch checked out. */
  on_trunk?: true;
  /** Git still lists it, but its folder is gone. */
  missing?: true;
  head_time?: string;
  created_time?: string;
  last_entity_time?: string;
  ahead_of_trunk?: number;
  dirty?: true;
  /** The driver is the entity that the worktree is for. */
  driver_entity_id?: string;
  driver_kind?: Kind;
  driver_status?: string;
  driver_title?: string;
  stale?: true;
  other_in_flight?: (Item & { branch?: string; branch_time?: string })[];
}

export const itemOf = ({ writtenId, title, status }: Entity): Item => ({ id: writtenId, title, status });

const GIVEN_UP = ['cancelled', 'wontfix', 'rejected'];
const FINISHED = [...GIVEN_UP, 'done', 'addressed', 'retired', 'superseded', 'deprecated'];

export const isFinished = (status: string): boolean => FINISHED.includes(status);

/** What should become of a stale worktree. */
export function verdictOn({
  stale,
  driver_status = '',
  ahead_of_trunk,
}: WorktreeRow): 'abandoned' | 'merged' | 'unmerged' | undefined {
  if (!stale) return undefined;
  if (GIVEN_UP.includes(driver_status)) return 'abandoned';
  return ahead_of_trunk ? 'unmerged' : 'merged';
}

/** Driven, then undriven, then stale, each in git's order. */
export function inDisplayOrder(rows: readonly WorktreeRow[]): WorktreeRow[] {
  const group = ({ stale, driver_entity_id }: WorktreeRow): number => (stale ? 2 : driver_entity_id ? 0 : 1);
  return rows.toSorted((a, b) => group(a) - group(b));
}
