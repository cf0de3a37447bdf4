import type { Plan } from '../../kernel/changes/change.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { requireShipment } from '../../model/records/find-shipment.ts';
import type { Shipment, ShipmentStatus } from '../../model/records/shipment.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { type Stepped, starting, step } from './steps.ts';

const NEXT: Record<ShipmentStatus, readonly ShipmentStatus[]> = {
  queued: ['active', 'abandoned'],
  active: ['shipped', 'abandoned'],
  shipped: [],
  abandoned: [],
};

export function checkStep({ id, status: from }: Shipment, to: ShipmentStatus): void {
  if (NEXT[from].includes(to)) return;
  throw new AiwfError('USER.PLAN.ILLEGAL_TRANSITION', `${id} cannot go from ${from} to ${to}`, {
    details: { id, from, to, legal: NEXT[from] },
    hint: from === 'queued' ? `Start it with \`aiwf shipment claim ${id}\`` : undefined,
  });
}

export function claim(project: Project, input: { id: string }): Plan<Stepped> {
  const shipment = requireShipment(project, input.id);
  if (shipment.status === 'active') return { unchanged: `${shipment.id} is already active`, result: { shipment } };
  checkStep(shipment, 'active');
  const members = shipment.items.map((id) => requireEntity(project, id));
  return starting(project, step(project, 'claim', shipment, { status: 'active' }), members);
}

export function abandon(project: Project, input: { id: string; reason?: string }): Plan<Stepped> {
  const shipment = requireShipment(project, input.id);
  if (shipment.status === 'abandoned')
    return { unchanged: `${shipment.id} is already abandoned`, result: { shipment } };
  checkStep(shipment, 'abandoned');
  const entities = shipment.items.filter((id) => project.find(id));
  return { ...step(project, 'abandon', shipment, { status: 'abandoned' }), body: input.reason, entities };
}
