import type { Entity } from '../entities/entity.ts';
import { byId, numberOfId } from '../entities/ids.ts';
import { isTerminal } from '../entities/statuses.ts';
import type { Project } from '../project/project.ts';
import { fieldOf, storedValue } from '../schema/values.ts';

// Every item has a place on one line of numbers. Its priority and id give it one, in a band for each priority, and a
// stored rank overrides that. So an item can be put between any two others by writing its own file alone, and clones
// that reorder different items merge without a conflict. Stored ranks rely on these numbers: they never change.

const BANDS = ['urgent', 'high', 'medium', undefined, 'low'];
const BAND_WIDTH = 10_000_000;
const MILESTONES_FROM = BAND_WIDTH / 2;

/** Where `--top` starts to count down from, ahead of every band. */
export const TOP_RANK = 1000;

export interface Placed {
  entity: Entity;
  place: number;
}

export function rankOf(project: Project, entity: Entity): number | undefined {
  const stored = storedValue(project, entity, 'rank');
  return typeof stored === 'string' && /^-?\d+(?:\.\d+)?(?:e-\d+)?$/.test(stored) ? Number(stored) : undefined;
}

/** Counts from 1, most pressing first. No priority, or an unknown one, comes between medium and low. */
function bandOf(project: Project, entity: Entity): number {
  const priority = fieldOf(project, entity, 'priority');
  return BANDS.indexOf(BANDS.find((band) => band === priority)) + 1;
}

const defaultPlace = (project: Project, entity: Entity): number =>
  bandOf(project, entity) * BAND_WIDTH +
  (entity.kind === 'milestone' ? MILESTONES_FROM : 0) +
  Math.min(numberOfId(entity.id), MILESTONES_FROM - 1);

export const QUEUED_KINDS = ['milestone', 'gap'] as const;

export const isQueued = (entity: Entity): boolean =>
  QUEUED_KINDS.some((kind) => kind === entity.kind) && !entity.archived && !isTerminal(entity);

/** Every open milestone and gap, blocked or not, first in the queue first. */
export const lineUp = (project: Project): Placed[] =>
  project.unfinished
    .filter(isQueued)
    .map((entity) => ({ entity, place: rankOf(project, entity) ?? defaultPlace(project, entity) }))
    .sort((a, b) => a.place - b.place || byId(a.entity, b.entity));
