import type { Entity } from '../../model/entities/entity.ts';
import { cancelledStatuses, initialStatus, isTerminal } from '../../model/entities/statuses.ts';
import { blockersOf, isBlocked } from '../../model/graph/blockers.ts';
import type { Project } from '../../model/project/project.ts';

const STATES = ['done', 'under_way', 'blocked', 'not_started'] as const;
type WorkState = (typeof STATES)[number];

/** How far some pieces of work have come. Those that were given up are not counted. */
export interface RollUp extends Record<WorkState, number> {
  /** Of the whole, which is blocked only when all that is left of it is. */
  state: WorkState;
  total: number;
}

export const wasGivenUp = ({ kind, status }: Pick<Entity, 'kind' | 'status'>): boolean =>
  cancelledStatuses(kind).includes(status);

function stateOf(project: Project, entity: Entity): WorkState {
  if (isTerminal(entity)) return 'done';
  if (isBlocked(blockersOf(project, entity))) return 'blocked';
  return entity.status === initialStatus(entity.kind) ? 'not_started' : 'under_way';
}

function overall({ done, under_way, blocked, not_started }: Record<WorkState, number>): WorkState {
  if (under_way > 0) return 'under_way';
  if (not_started > 0) return done > 0 ? 'under_way' : 'not_started';
  if (blocked > 0) return 'blocked';
  return done > 0 ? 'done' : 'not_started';
}

/** For an epic, pass its milestones. */
export function rollUp(project: Project, work: readonly Entity[]): RollUp {
  const counts = { done: 0, under_way: 0, blocked: 0, not_started: 0 };
  const counted = work.filter((entity) => !wasGivenUp(entity));
  for (const entity of counted) counts[stateOf(project, entity)]++;
  return { state: overall(counts), total: counted.length, ...counts };
}

export const describeState = (state: WorkState): string => state.replace('_', ' ');

/** `3 of 7 done · 2 under way · 2 blocked` */
export function describeRollUp(progress: RollUp): string {
  const rest = STATES.filter((state) => state !== 'done' && progress[state] > 0);
  const counts = rest.map((state) => `${progress[state]} ${describeState(state)}`);
  return [`${progress.done} of ${progress.total} done`, ...counts].join(' · ');
}
