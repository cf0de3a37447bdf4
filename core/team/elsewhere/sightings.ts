import type { Criterion, Entity } from '../../model/entities/entity.ts';
import type { Kind } from '../../model/entities/kinds.ts';
import { describeProgress, progressOf } from '../../model/entities/progress.ts';
import { isTerminal, type Lifecycle, nextStatuses } from '../../model/entities/statuses.ts';
import { findPath } from '../../model/graph/graph-search.ts';
import type { Project } from '../../model/project/project.ts';
import { idInBranchName } from '../worktrees/driver.ts';
import type { Edit } from './branch-edits.ts';
import type { Place } from './places.ts';

/** An entity as another place has it, where it is further along or where it alone exists. */
export interface Sighting {
  id: string;
  kind: Kind;
  title: string;
  status: string;
  acs?: Criterion[];
  branch: string;
  worktree?: string;
  /** This checkout does not have it. */
  only_there?: true;
  /** Who has claimed it. */
  held_by?: string;
}

export interface Found {
  entity: Entity;
  place: Place;
  edit: Edit;
}

const leadsTo = (of: Lifecycle, from: string, to: string): boolean =>
  findPath(from, to, (status) => nextStatuses(of, status)) !== undefined;

function isAheadIn(ours: Entity, { id, status, tdd_phase = '' }: Criterion): boolean {
  const own = ours.acs?.find((criterion) => criterion.id === id);
  return !own || leadsTo('criterion', own.status, status) || leadsTo('phase', own.tdd_phase ?? '', tdd_phase);
}

function isFurther(theirs: Entity, ours: Entity): boolean {
  if (theirs.status !== ours.status) return leadsTo(ours.kind, ours.status, theirs.status);
  return !isTerminal(ours) && (theirs.acs ?? []).some((criterion) => isAheadIn(ours, criterion));
}

/** For each entity that is newer somewhere, the place where it is furthest along. */
export function newerIn(project: Project, places: readonly Place[]): Map<string, Found> {
  const found = new Map<string, Found>();
  for (const place of places) {
    for (const edit of place.edits) {
      if (edit.file.type !== 'entity') continue;
      const { entity } = edit.file;
      const [ours, best] = [project.find(entity.id), found.get(entity.id)];
      if (ours ? !isFurther(entity, ours) : !entity.id || project.findStub(entity.id) || project.heirOf(entity.id))
        continue;
      // Branches that start from the item's own carry the same state, and it is the item's own that people look for.
      const isOwnBranch =
        idInBranchName(place.branch) === entity.id && idInBranchName(best?.place.branch ?? '') !== entity.id;
      if (!best || isFurther(entity, best.entity) || (isOwnBranch && !isFurther(best.entity, entity)))
        found.set(entity.id, { entity, place, edit });
    }
  }
  return found;
}

export function sightingOf(
  project: Project,
  { entity, place: { branch, worktree } }: Found,
  held_by?: string,
): Sighting {
  const { id, kind, title, status, acs } = entity;
  return { id, kind, title, status, acs, branch, worktree, only_there: project.find(id) ? undefined : true, held_by };
}

export const whereIs = ({ branch, worktree }: Pick<Sighting, 'branch' | 'worktree'>): string =>
  branch ? `on ${branch}` : `in ${worktree ?? 'a detached worktree'}`;

/** `in_progress on milestone/M-0001, ACs 1/3 met (2 open)` */
export function describeSighting(sighting: Sighting): string {
  const progress = progressOf(sighting.acs);
  const facts = [progress && describeProgress(progress), sighting.held_by && `held by ${sighting.held_by}`];
  return [`${sighting.status} ${whereIs(sighting)}`, ...facts].filter(Boolean).join(', ');
}
