import type { Entity } from '../entities/entity.ts';
import { canonicalId, entityPart } from '../entities/ids.ts';
import { isTerminal } from '../entities/statuses.ts';
import { lifecycleOf, statusOf } from '../entities/transitions.ts';
import { findTarget } from '../project/lookup.ts';
import type { Project } from '../project/project.ts';
import type { FieldValue } from '../schema/field.ts';
import { fieldOf } from '../schema/values.ts';
import { dependenciesOf } from './dependencies.ts';
import { isPlanEnd } from './ends.ts';
import { findPath } from './graph-search.ts';

/** What holds an entity up. */
export interface Blockers {
  /** The reason in its `blocked` field, or else in its epic's, or that its epic was cancelled. */
  blocked?: string;
  /** The dependencies that are not settled, its epic's included. */
  blocked_by: string[];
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

/** The entities that may have to finish first: its dependencies, its epic's, and an epic's milestones. */
function prerequisitesOf(project: Project, id: string): string[] {
  const entity = project.find(id);
  if (!entity || isTerminal(entity)) return [];
  const awaited = [entity, epicOf(project, entity) ?? []].flat().flatMap((each) => dependenciesOf(project, each));
  return [...awaited.map(entityPart), ...project.milestonesOf(entity).map((milestone) => milestone.id)];
}

/** An epic may wait for its own milestones, or for what waits for them. They must not then wait for themselves. */
function inheritedDependencies(project: Project, milestone: Entity, epic: Entity): string[] {
  const isOwn = (id: string): boolean => canonicalId(project.find(id)?.parent ?? '') === epic.id;
  const leadsBack = (id: string): boolean =>
    findPath(id, milestone.id, (next) => prerequisitesOf(project, next)) !== undefined;
  return dependenciesOf(project, epic).filter((end) => !isOwn(entityPart(end)) && !leadsBack(entityPart(end)));
}

const reasonFrom = (project: Project, epic: Entity): FieldValue | undefined =>
  epic.status === 'cancelled' ? `its epic ${epic.id} is cancelled` : fieldOf(project, epic, 'blocked');

/** Nothing holds up what is finished. */
export function blockersOf(project: Project, entity: Entity): Blockers {
  if (isTerminal(entity)) return { blocked_by: [] };
  const epic = epicOf(project, entity);
  const reason = fieldOf(project, entity, 'blocked') ?? (epic && reasonFrom(project, epic));
  const inherited = epic ? inheritedDependencies(project, entity, epic) : [];
  const awaited = new Set([...dependenciesOf(project, entity), ...inherited]);
  return { blocked: reason?.toString(), blocked_by: [...awaited].filter((end) => !isSettled(project, end)) };
}

export const isBlocked = ({ blocked, blocked_by }: Blockers): boolean => blocked !== undefined || blocked_by.length > 0;

/** Empty if there are none. */
export const describeBlockers = ({ blocked, blocked_by }: Blockers): string =>
  [blocked_by.length > 0 && `waits for ${blocked_by.join(', ')}`, blocked && `is blocked: ${blocked}`]
    .filter(Boolean)
    .join(' and ');
