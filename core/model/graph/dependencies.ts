import { groupBy } from '../../platform/collections/group-by.ts';
import { memoized } from '../../platform/collections/memoized.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Entity } from '../entities/entity.ts';
import { canonicalId, entityPart } from '../entities/ids.ts';
import type { Project } from '../project/project.ts';
import { findPath } from './graph-search.ts';

/** What each thing waits for, from milestones' front matter and from `depends_on` links alike. */
export function dependenciesIn(project: Project): Map<string, string[]> {
  const edges = new Map<string, string[]>();
  for (const { id, depends_on } of project.entities) if (depends_on) edges.set(id, depends_on.map(canonicalId));
  for (const { from, to } of project.dependencyLinks) edges.set(from, [...(edges.get(from) ?? []), to]);
  return edges;
}

const linksByStart = memoized(({ dependencyLinks }: Project) => groupBy(dependencyLinks, ({ from }) => [from]));

/** The same for one entity. */
export const dependenciesOf = (project: Project, { id, depends_on = [] }: Entity): string[] => [
  ...depends_on.map(canonicalId),
  ...(linksByStart(project).get(id) ?? []).map(({ to }) => to),
];

/** An epic is not done before its milestones are, so such a milestone would wait for ever. */
export function refuseWaitingForEpic(milestone: string, epic: string): never {
  throw new AiwfError('USER.PLAN.CYCLE', `${milestone} cannot depend on its own epic, ${epic}, which waits for it`, {
    details: { cycle: [milestone, epic, milestone] },
    hint: 'Depend on the milestones that must come first',
  });
}

export function refuseCycle(project: Project, from: string, to: string): void {
  if (canonicalId(project.find(entityPart(from))?.parent ?? '') === to) refuseWaitingForEpic(from, to);
  const edges = dependenciesIn(project);
  const back = findPath(to, from, (id) => edges.get(id) ?? []);
  if (!back) return;
  const cycle = [from, ...back];
  throw new AiwfError('USER.PLAN.CYCLE', `that would close a cycle: ${cycle.join(' → ')}`, {
    details: { cycle },
    hint: 'Remove one of those dependencies first',
  });
}
