import type { Entity } from '../entities/entity.ts';
import { isTerminal } from '../entities/statuses.ts';
import type { Project } from '../project/project.ts';

export const unfinishedMilestonesOf = (project: Project, epic: Entity): Entity[] =>
  project.milestonesOf(epic).filter((milestone) => !isTerminal(milestone));

/** The epics that were closed or cancelled over milestones that are still live, by id. */
export const epicsLeftUnfinished = (project: Project): Entity[] =>
  project.ofKind('epic').filter((epic) => isTerminal(epic) && unfinishedMilestonesOf(project, epic).length > 0);
