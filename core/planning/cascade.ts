import type { Change } from '../kernel/changes/change.ts';
import { leftUnfinished } from '../kernel/rules/stranded-rules.ts';
import type { Entity } from '../model/entities/entity.ts';
import { obstaclesToClosing } from '../model/graph/obstacles.ts';
import { unfinishedMilestonesOf } from '../model/graph/stranded.ts';
import type { Target } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { settingKeys } from '../platform/documents/front-matter.ts';
import { invalid, refused } from '../platform/errors/aiwf-error.ts';
import { itemised, listed } from '../platform/text/words.ts';
import type { Batch } from './several.ts';

interface Ending {
  target: Target;
  to: string;
  cascade?: boolean;
  force?: boolean;
}

function refuseToFinish(project: Project, { target, cascade, force }: Ending, live: readonly Entity[]): void {
  if (!cascade && !force) {
    const names = live.map(({ id, status }) => `${id} (${status})`).join(', ');
    throw refused(
      `${target.id} still has milestones that are not finished: ${names}`,
      'Finish, cancel or move them first, or close them too with --cascade',
    );
  }
  const obstacles = cascade ? obstaclesToClosing(project, live) : [];
  if (obstacles.length === 0) return;
  throw refused(
    `${target.id} has milestones that cannot be closed:${itemised(obstacles)}`,
    'Settle that, or cancel or move those milestones',
  );
}

/** The milestones that would be left unfinished if the target took that status. */
export function milestonesLeftBy(project: Project, { target, to, cascade }: Ending, batch: Batch): Entity[] {
  if (target.entity.kind === 'epic' && (to === 'done' || to === 'cancelled'))
    return unfinishedMilestonesOf(project, target.entity).filter(({ id }) => !batch.ids.has(id));
  if (cascade && batch.ids.size === 1) throw invalid('--cascade is only for an epic that becomes done or cancelled');
  return [];
}

/** A change of status, with what follows from it for an epic's milestones: they end with it, or are warned of. */
export function withMilestones(project: Project, change: Change, ending: Ending, batch: Batch): Change {
  const { target, to, cascade } = ending;
  const live = milestonesLeftBy(project, ending, batch);
  if (live.length === 0) return change;
  if (to === 'done') refuseToFinish(project, ending, live);
  if (!cascade) return { ...change, warnings: [leftUnfinished({ ...target.entity, status: to }, live)] };
  const ids = live.map(({ id }) => id);
  return {
    ...change,
    subject: `${change.subject}, with ${listed(ids)}`,
    entities: [...(change.entities ?? []), ...ids],
    closes: [...(change.closes ?? []), ...ids],
    writes: [...(change.writes ?? []), ...live.map((milestone) => batch.edit(milestone, settingKeys({ status: to })))],
    metadata: { ...change.metadata, cascaded: ids },
  };
}
