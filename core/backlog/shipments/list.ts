import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { loadProject } from '../../model/project/load.ts';
import { readBody } from '../../model/project/read-body.ts';
import { requireShipment } from '../../model/records/find-shipment.ts';
import { type ShipmentProgress, shipmentProgress } from './progress.ts';
import { releaseNotes } from './release-notes.ts';

export interface ShipmentList {
  shipments: Omit<ShipmentProgress, 'members' | 'obstacles'>[];
}

export interface ShownShipment {
  shipment: ShipmentProgress;
  release_notes: string;
}

export async function listShipments({ root }: Context, input: { status?: string[] }): Promise<Report<ShipmentList>> {
  const project = await loadProject(root);
  const shipments = project.shipments
    .filter(({ status }) => input.status?.includes(status) ?? true)
    .map((shipment) => ({ ...shipment, progress: shipmentProgress(project, shipment).progress }));
  return { result: { shipments }, metadata: { root, count: shipments.length } };
}

export async function showShipment({ root }: Context, input: { id: string }): Promise<Report<ShownShipment>> {
  const project = await loadProject(root);
  const shipment = shipmentProgress(project, requireShipment(project, input.id));
  return {
    result: { shipment, release_notes: releaseNotes(shipment, readBody(project, shipment)) },
    metadata: { root },
  };
}
