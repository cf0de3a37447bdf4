import type { Plan } from '../../kernel/changes/change.ts';
import type { Context } from '../../kernel/verbs/declaration.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { KINDS, type Kind } from '../../model/entities/kinds.ts';
import { activeForm, homeOf } from '../../model/entities/paths.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { invalid, refused } from '../../platform/errors/aiwf-error.ts';
import { plural } from '../../platform/text/words.ts';
import { bindingsAfter } from '../bindings.ts';
import { changedStatusWithin, daysIn } from './recently-closed.ts';
import { archiveMove, awaitingSweep, liveMilestonesOf } from './sweep.ts';

export interface Sweep {
  /** Terminal epics that stay, each with the milestones that are still live. */
  skipped: { id: string; milestones: string[] }[];
}

function subjectFor(swept: Entity[]): string {
  const counts = KINDS.flatMap((kind) => {
    const count = swept.filter((entity) => entity.kind === kind).length;
    return count > 0 ? `${count} ${kind}` : [];
  });
  return `aiwf archive: sweep ${plural(swept.length, 'entity', 'entities')} into archive/ (${counts.join(', ')})`;
}

export async function archive(
  project: Project,
  { apply, kind, olderThan }: { apply?: boolean; kind?: Kind; olderThan?: string },
  { dryRun }: Context,
): Promise<Plan<Sweep>> {
  if (apply && dryRun) throw invalid('give --apply or --dry-run, not both');
  const days = olderThan === undefined ? project.config.retentionDays : daysIn(olderThan);
  const isRecent = days && days > 0 ? await changedStatusWithin(project, days) : undefined;
  const due = awaitingSweep(project)
    .filter((entity) => (kind ?? entity.kind) === entity.kind && !isRecent?.(entity))
    .map((entity) => ({ entity, milestones: liveMilestonesOf(project, entity).map(({ id }) => id) }));
  const swept = due.filter(({ milestones }) => milestones.length === 0).map(({ entity }) => entity);
  const skipped = due.flatMap(({ entity: { id }, milestones }) => (milestones.length > 0 ? { id, milestones } : []));
  const answer = { result: { skipped }, metadata: { swept_count: swept.length } };
  if (swept.length === 0)
    return {
      ...answer,
      unchanged: `nothing to archive${isRecent ? ` that has been terminal for ${plural(days ?? 0, 'day')}` : ''}`,
    };
  const moves = swept.map(archiveMove);
  return {
    ...answer,
    subject: subjectFor(swept),
    body: swept.map(({ id, status }) => `${id} (${status})`).join('\n'),
    verb: 'archive',
    moves,
    writes: bindingsAfter(project, moves),
    validation: 'none',
  };
}

export function unarchive(project: Project, input: { id: string }): Plan {
  const entity = requireEntity(project, input.id);
  if (!entity.archived) return { unchanged: `${entity.id} is not archived` };
  if (entity.kind === 'milestone')
    throw refused(`${entity.id} is archived with its epic`, `Bring both back with \`aiwf unarchive ${entity.parent}\``);
  const moves = [{ from: homeOf(entity), to: activeForm(homeOf(entity)) }];
  return {
    subject: `aiwf unarchive ${entity.id}`,
    verb: 'archive',
    action: 'unarchive',
    entities: [entity.id],
    moves,
    writes: bindingsAfter(project, moves),
    metadata: { entity_id: entity.id },
  };
}
