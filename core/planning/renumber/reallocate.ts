import { posix } from 'node:path';
import { afterMoves, type Change, type Move } from '../../kernel/changes/change.ts';
import { editEntityText } from '../../kernel/writes/entity-files.ts';
import { type Entity, REFERENCE_FIELDS } from '../../model/entities/entity.ts';
import { kindOfId, numberOfId } from '../../model/entities/ids.ts';
import { KIND } from '../../model/entities/kinds.ts';
import { homeOf, isInside } from '../../model/entities/paths.ts';
import { titleNote } from '../../model/history/renumbering.ts';
import { openAllocator } from '../../model/project/allocate.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import type { Shipment } from '../../model/records/shipment.ts';
import { editBody, editFrontMatter, settingKeys } from '../../platform/documents/front-matter.ts';
import type { Mapping } from '../../platform/documents/values.ts';
import { AiwfError, refused } from '../../platform/errors/aiwf-error.ts';
import { findHolder } from './holder.ts';
import { followingBinding, followingRecords, type Renumbering, renumbered, requireWholePlan } from './records.ts';

/** The same name under another id. */
function moveToId(from: string, id: string): Move {
  const slug = posix
    .basename(from)
    .replace(/^[A-Z]+-\d+/, '')
    .replace(/^(?![-.]|$)/, '-');
  return { from, to: `${posix.dirname(from)}/${id}${slug}` };
}

function referenceEdits(entity: Entity, change: Renumbering): Mapping {
  const next = (id: string): string => renumbered(id, change);
  const edits = REFERENCE_FIELDS.flatMap((field) => {
    const value = entity[field];
    if (!value || [value].flat().every((id) => next(id) === id)) return [];
    return [[field, typeof value === 'string' ? next(value) : value.map(next)]];
  });
  return Object.fromEntries(edits);
}

async function reallocateEntity(project: Project, entity: Entity): Promise<Change> {
  const { id: from, kind } = entity;
  if (kindOfId(from) !== kind) throw refused(`${entity.path} has no valid id to replace`, 'Mend its id by hand');
  const to = (await openAllocator(project)).next(kind);
  const rivals = project.entities.filter((other) => other.id === from && other !== entity);
  const change = { from, to, isShared: rivals.length > 0 };
  const records = await followingRecords(project, change);
  const moves = [moveToId(homeOf(entity), to), ...records.moves];
  const mention = new RegExp(`(?<![\\p{L}\\p{N}_])${KIND[kind].prefix}-0*${numberOfId(from)}(?![\\p{L}\\p{N}_])`, 'gu');

  const writes = project.entities.flatMap((other) => {
    const { path } = other;
    const keys = referenceEdits(other, change);
    if (rivals.some((rival) => isInside(path, homeOf(rival)))) delete keys.parent;
    if (other === entity) Object.assign(keys, { id: to, prior_ids: [...(entity.prior_ids ?? []), from] });
    const before = readProjectFile(project, path);
    const text = editBody(editEntityText(before, path, settingKeys(keys)), path, (body) => body.replace(mention, to));
    return text === before ? [] : { path: afterMoves(path, moves), text };
  });
  return {
    subject: `aiwf reallocate ${from} -> ${to}`,
    body: change.isShared ? titleNote(entity.title) : undefined,
    verb: 'reallocate',
    entities: [to],
    trailers: { 'prior-entity': from },
    moves,
    writes: [...writes, ...records.writes, ...(kind === 'contract' ? followingBinding(project, change, moves) : [])],
    reach: { allOf: [from] },
    validation: 'branches',
    metadata: { old_id: from, new_id: to },
  };
}

async function reallocateShipment(project: Project, { id: from, path }: Shipment): Promise<Change> {
  const to = (await openAllocator(project)).next('shipment');
  const move = moveToId(path, to);
  return {
    subject: `aiwf reallocate ${from} -> ${to}`,
    action: 'shipment-reallocate',
    moves: [move],
    writes: [{ path: move.to, text: editFrontMatter(readProjectFile(project, path), path, settingKeys({ id: to })) }],
    humanOnly: 'renumber a shipment',
    metadata: { old_id: from, new_id: to },
  };
}

export async function reallocate(project: Project, { id: typed }: { id: string }): Promise<Change> {
  requireWholePlan(project);
  const holder = await findHolder<Entity | Shipment>(project, [...project.entities, ...project.shipments], typed);
  if (holder) return 'kind' in holder ? reallocateEntity(project, holder) : reallocateShipment(project, holder);
  if (!typed.endsWith('.md')) return reallocateEntity(project, requireEntity(project, typed));
  throw new AiwfError('USER.INPUT.UNKNOWN_ID', `no entity has the file ${typed}`, {
    nearest: { given: typed, among: project.entities.map(({ path }) => path) },
    hint: "Give the path from the project's root",
  });
}
