import type { Entity } from '../../model/entities/entity.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import { type Finding, findingOn, warningRule } from '../../model/findings/finding.ts';
import { epicsLeftUnfinished, unfinishedMilestonesOf } from '../../model/graph/stranded.ts';
import type { Project } from '../../model/project/project.ts';

const LEFT_UNFINISHED = warningRule(
  'epic-terminal-non-terminal-children',
  'move them with `aiwf move`, or give them up with `aiwf cancel <epic> --cascade`',
);
const AWAITS_CANCELLED = warningRule(
  'depends-on-cancelled',
  'name what it needs now with `aiwf milestone depends-on`, or cancel it too',
);

export function leftUnfinished(epic: Entity, milestones: readonly Entity[]): Finding {
  const names = milestones.map(({ id, status }) => `${id} (${status})`).join(', ');
  return findingOn(epic, 'status', LEFT_UNFINISHED, `${epic.id} is ${epic.status}, and leaves unfinished: ${names}`);
}

/** Live work whose epic has ended, or whose dependency was given up. */
export function* strandedFindings(project: Project): Iterable<Finding> {
  for (const epic of epicsLeftUnfinished(project))
    if (!epic.archived) yield leftUnfinished(epic, unfinishedMilestonesOf(project, epic));
  for (const entity of project.entities) {
    if (!entity.depends_on || isTerminal(entity)) continue;
    for (const value of entity.depends_on.filter((id) => project.find(id)?.status === 'cancelled'))
      yield findingOn(entity, 'depends_on', AWAITS_CANCELLED, `${entity.id} depends on ${value}, which is cancelled`, {
        value,
      });
  }
}
