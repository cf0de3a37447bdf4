import type { Change, Plan } from '../../kernel/changes/change.ts';
import { quoted } from '../../kernel/changes/message.ts';
import { editFields } from '../../kernel/writes/field-files.ts';
import { createShipment } from '../../kernel/writes/shipment-files.ts';
import { checkTitle } from '../../kernel/writes/titles.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { severalIds, understandId } from '../../model/entities/ids.ts';
import { openAllocator } from '../../model/project/allocate.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { openShipmentOf, requireOpenShipment } from '../../model/records/find-shipment.ts';
import { MEMBER_KINDS, type Shipment } from '../../model/records/shipment.ts';
import { AiwfError, invalid, refused } from '../../platform/errors/aiwf-error.ts';
import { listed } from '../../platform/text/words.ts';
import { type Stepped, starting, step } from './steps.ts';

interface MembersInput {
  id: string;
  items: string[];
}

const idsIn = (typed: readonly string[]): string[] => severalIds(typed.join()).filter(Boolean).map(understandId);

function requireFree(project: Project, id: string): Entity {
  const entity = requireEntity(project, id, ...MEMBER_KINDS);
  const holder = openShipmentOf(project, entity.id);
  if (!holder) return entity;
  throw refused(
    `${entity.id} is already in ${holder.id} (${holder.title}), which is ${holder.status}`,
    `Take it out first with \`aiwf shipment remove ${holder.id} ${entity.id}\``,
  );
}

export async function create(project: Project, input: { title: string; items?: string[] }): Promise<Change<Stepped>> {
  const title = input.title.trim();
  checkTitle(project, title);
  const items = idsIn(input.items ?? []).map((id) => requireFree(project, id).id);
  const id = (await openAllocator(project)).next('shipment');
  const shipment = { id, title, status: 'queued' as const, items };
  const write = createShipment(shipment);
  return {
    subject: `aiwf shipment create ${id} ${quoted(title)}`,
    action: 'shipment-create',
    entities: items,
    writes: [write],
    result: { shipment: { ...shipment, path: write.path } },
  };
}

function withMembers(project: Project, name: string, shipment: Shipment, ids: string[]): Change<Stepped> {
  const items = name === 'add' ? [...shipment.items, ...ids] : shipment.items.filter((id) => !ids.includes(id));
  const change = step(project, name, shipment, { items });
  return { ...change, subject: `${change.subject} ${listed(ids)}`, entities: ids.filter((id) => project.find(id)) };
}

export function addMembers(project: Project, input: MembersInput): Plan<Stepped> {
  const shipment = requireOpenShipment(project, input.id);
  const ids = idsIn(input.items).filter((id) => !shipment.items.includes(id));
  if (ids.length === 0)
    return { unchanged: `${shipment.id} already has ${listed(idsIn(input.items))}`, result: { shipment } };
  const members = ids.map((id) => requireFree(project, id));
  const change = withMembers(project, 'add', shipment, ids);
  return shipment.status === 'active' ? starting(project, change, members) : change;
}

export function removeMembers(project: Project, input: MembersInput): Plan<Stepped> {
  const shipment = requireOpenShipment(project, input.id);
  const named = idsIn(input.items);
  // A member whose entity is gone can still be taken out.
  for (const id of named) if (!shipment.items.includes(id)) requireEntity(project, id);
  const ids = named.filter((id) => shipment.items.includes(id));
  if (ids.length === 0) return { unchanged: `${shipment.id} does not have ${listed(named)}`, result: { shipment } };
  return withMembers(project, 'remove', shipment, ids);
}

export function returnMember(project: Project, input: { id: string; item: string; reason: string }): Change<Stepped> {
  const shipment = requireOpenShipment(project, input.id);
  const { id } = requireEntity(project, input.item);
  const reason = input.reason.trim();
  if (!reason) throw invalid('the reason is blank', `Say what blocks ${id}, or use \`aiwf shipment remove\``);
  if (!shipment.items.includes(id))
    throw new AiwfError('USER.PLAN.REFUSED', `${id} is not in ${shipment.id}`, { details: { items: shipment.items } });
  const change = withMembers(project, 'return', shipment, [id]);
  return { ...change, body: reason, writes: [...(change.writes ?? []), editFields(project, id, { blocked: reason })] };
}
