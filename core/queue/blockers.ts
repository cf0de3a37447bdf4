import type { Entity } from '../entities/entity.ts';
import { canonicalId, entityPart } from '../entities/ids.ts';
import { isTerminal } from '../entities/statuses.ts';
import { fieldOf } from '../fields/values.ts';
import { dependenciesIn } from '../links/dependencies.ts';
import { isPlanEnd } from '../links/ends.ts';
import { lifecycleOf, statusOf } from '../plan/transitions.ts';
import { findTarget } from '../project/lookup.ts';
import type { Project } from '../project/project.ts';

/** What holds an entity up. */
export interface Blockers {
  /** The reason in its `blocked` field, or else in its epic's. */
  blocked?: string;
  /** The dependencies that are not settled, its epic's included. */
  blocked_by: string[];
}

const graphs = new WeakMap<Project, Map<string, string[]>>();

function dependenciesOf(project: Project, { id }: Entity): string[] {
  const graph = graphs.get(project) ?? dependenciesIn(project);
  graphs.set(project, graph);
  return graph.get(id) ?? [];
}

export const epicOf = (project: Project, { parent }: Entity): Entity | undefined =>
  parent ? project.find(parent) : undefined;

/** A commit or a piece of code is there already, so only an entity or criterion can be waited for. */
function isSettled(project: Project, end: string): boolean {
  const target = findTarget(project, end);
  if (!target) return !isPlanEnd(end);
  const status = statusOf(target);
  return status === 'accepted' || status === 'met' || isTerminal({ kind: lifecycleOf(target), status });
}

/** An epic may wait for its own milestones, which must not then wait for themselves. */
function inheritedDependencies(project: Project, epic: Entity): string[] {
  const isOwn = (end: string): boolean => canonicalId(project.find(entityPart(end))?.parent ?? '') === epic.id;
  return dependenciesOf(project, epic).filter((end) => !isOwn(end));
}

/** Nothing holds up what is finished. */
export function blockersOf(project: Project, entity: Entity): Blockers {
  if (isTerminal(entity)) return { blocked_by: [] };
  const epic = epicOf(project, entity);
  const reason = fieldOf(project, entity, 'blocked') ?? (epic && fieldOf(project, epic, 'blocked'));
  const awaited = new Set([...dependenciesOf(project, entity), ...(epic ? inheritedDependencies(project, epic) : [])]);
  return { blocked: reason?.toString(), blocked_by: [...awaited].filter((end) => !isSettled(project, end)) };
}

export const isBlocked = ({ blocked, blocked_by }: Blockers): boolean => blocked !== undefined || blocked_by.length > 0;

/** Empty if there are none. */
export const describeBlockers = ({ blocked, blocked_by }: Blockers): string =>
  [blocked_by.length > 0 && `waits for ${blocked_by.join(', ')}`, blocked && `is blocked: ${blocked}`]
    .filter(Boolean)
    .join(' and ');
