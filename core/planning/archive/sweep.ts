import type { Move } from '../../kernel/changes/change.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { KINDS } from '../../model/entities/kinds.ts';
import { archivedForm, homeOf, isInside } from '../../model/entities/paths.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import type { Project } from '../../model/project/project.ts';

export const archiveMove = (entity: Entity): Move => ({ from: homeOf(entity), to: archivedForm(homeOf(entity)) });

/** The terminal entities at active paths, by kind and id. A milestone is none: it moves only with its epic. */
export const awaitingSweep = (project: Project): Entity[] =>
  KINDS.filter((kind) => kind !== 'milestone')
    .flatMap((kind) => project.ofKind(kind))
    .filter((entity) => !entity.archived && isTerminal(entity));

/** The unfinished milestones that keep an epic out of the archive: its own, and any others in its folder. */
export function liveMilestonesOf(project: Project, entity: Entity): Entity[] {
  if (entity.kind !== 'epic') return [];
  const inFolder = project.entities.filter(({ kind, path }) => kind === 'milestone' && isInside(path, homeOf(entity)));
  return [...new Set([...project.milestonesOf(entity), ...inFolder])].filter((milestone) => !isTerminal(milestone));
}
