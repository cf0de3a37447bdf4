import type { Entity } from '../entities/entity.ts';
import { byId } from '../entities/ids.ts';
import { isTerminal } from '../entities/statuses.ts';
import type { Project } from '../project/project.ts';

export const unfinishedMilestonesOf = (project: Project, epic: Entity): Entity[] =>
  project.milestonesOf(epic).filter((milestone) => !isTerminal(milestone));

/** The epics that were closed or cancelled over milestones that are still live, by id. */
export function epicsLeftUnfinished(project: Project): Entity[] {
  const parents = new Set(project.unfinished.flatMap(({ parent = '' }) => project.find(parent) ?? []));
  return [...parents].filter((epic) => epic.kind === 'epic' && isTerminal(epic)).sort(byId);
}
