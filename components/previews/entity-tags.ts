import type { Entity } from '../../core/model/entities/entity.ts';
import { progressOf } from '../../core/model/entities/progress.ts';
import { blockersOf, isBlocked } from '../../core/model/graph/blockers.ts';
import { fieldsPath } from '../../core/model/records/fields.ts';
import { itemsOf } from '../../core/model/schema/field.ts';
import { fieldOf } from '../../core/model/schema/values.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { stageOf } from '../../core/reports/watch/work.ts';
import type { Tag } from '../store/row.ts';
import { cut, dim, type Span, span } from '../text/line.ts';
import { priorityTag, progressTags } from '../text/tags.ts';

const LABEL_CELLS = 24;
const NAME_CELLS_ON_CARD = 8;

/** Without the role, where that is the usual one. */
export const personTag = (actor: string): Span => span(`@${actor.replace(/^human\//, '')}`, 'cyan');

function progressOn({ project, elsewhere }: Snapshot, entity: Entity): Tag[] {
  if (entity.kind === 'epic') {
    const milestones = project.milestonesOf(entity).filter(({ status }) => status !== 'cancelled');
    const done = milestones.filter(({ status }) => status === 'done');
    return milestones.length > 0 ? progressTags(done.length, milestones.length) : [];
  }
  const criteria = progressOf((elsewhere.sightings.get(entity.id) ?? entity).acs);
  return [criteria && dim(`ACs ${criteria.met}/${criteria.in_scope}`)];
}

function stateTag(snapshot: Snapshot, entity: Entity): Tag {
  if (stageOf(snapshot, entity) === 'To land') return span('ready to land', 'green');
  if (snapshot.elsewhere.sightings.has(entity.id) && !snapshot.elsewhere.claims.held.has(entity.id))
    return dim('elsewhere');
  return isBlocked(blockersOf(snapshot.project, entity)) && span('blocked', 'red');
}

function whoTag({ project, elsewhere }: Snapshot, entity: Entity, cells = LABEL_CELLS): Tag {
  const who = elsewhere.claims.held.get(entity.id)?.actor ?? fieldOf(project, entity, 'assignee');
  return (
    who !== undefined && cut([personTag(cells < LABEL_CELLS ? String(who).replace(/^\w+\//, '') : String(who))], cells)
  );
}

/** Who has it, and how far it is. */
export const workTags = (snapshot: Snapshot, entity: Entity): Tag[] => [
  whoTag(snapshot, entity),
  ...(stageOf(snapshot, entity) === 'To land' ? [stateTag(snapshot, entity)] : progressOn(snapshot, entity)),
];

/** What the row of an entity says beside its title. */
export function entityTags(snapshot: Snapshot, entity: Entity): Tag[] {
  const { project, uncommitted } = snapshot;
  const priority = fieldOf(project, entity, 'priority');
  const labels = itemsOf(fieldOf(project, entity, 'labels')).map((label) => `#${label}`);
  return [
    cut([dim(labels.join(' '))], LABEL_CELLS),
    whoTag(snapshot, entity),
    stateTag(snapshot, entity),
    (uncommitted.has(entity.path) || uncommitted.has(fieldsPath(entity.id))) && span('edited', 'yellow'),
    priority !== undefined && priorityTag(String(priority)),
    ...progressOn(snapshot, entity),
  ];
}

/** A card's column says how it stands, and it has room for little. */
export const cardTags = (snapshot: Snapshot, entity: Entity): Tag[] => [
  entity.kind === 'gap'
    ? priorityTag(String(fieldOf(snapshot.project, entity, 'priority') ?? ''))
    : progressOn(snapshot, entity).at(-1),
  whoTag(snapshot, entity, NAME_CELLS_ON_CARD),
];
