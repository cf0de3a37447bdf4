import { isOpenShipment, MEMBER_KINDS } from '../../model/records/shipment.ts';
import { type Entry, isClosed, type Job, keepAsText } from './entry.ts';
import type { Resolve } from './references.ts';

const newShipments = (entries: readonly Entry[]): Entry[] =>
  entries.filter(({ kind, isNew }) => kind === 'shipment' && isNew);

export function findMembers(job: Job, entries: readonly Entry[], resolve: Resolve): void {
  for (const shipment of newShipments(entries)) {
    const listed = shipment.item.members?.flatMap((id) => resolve(shipment, 'member', id) ?? []) ?? [];
    for (const member of new Set([...listed, ...shipment.children])) {
      if (MEMBER_KINDS.some((kind) => kind === member.kind)) shipment.members.push(member);
      else keepAsText(job, shipment, `member ${member.item.id}`, 'is no epic, milestone or gap');
    }
  }
}

/** Work can be in one open shipment only, so the first keeps it. */
export function dropSharedMembers(job: Job, entries: readonly Entry[]): void {
  const taken = new Set(job.project.shipments.filter(isOpenShipment).flatMap(({ items }) => items));
  for (const shipment of newShipments(entries).filter((entry) => !isClosed(entry))) {
    for (const { item } of shipment.members.filter(({ id }) => taken.has(id)))
      keepAsText(job, shipment, `member ${item.id}`, 'is in another open shipment');
    shipment.members = shipment.members.filter(({ id }) => !taken.has(id));
    for (const { id } of shipment.members) taken.add(id);
  }
}
