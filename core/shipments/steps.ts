import type { Change } from '../changes/change.ts';
import { settingKeys } from '../documents/front-matter.ts';
import type { Entity } from '../entities/entity.ts';
import { editEntity } from '../plan/entity-files.ts';
import type { Project } from '../project/project.ts';
import { epicOf } from '../queue/blockers.ts';
import type { Shipment } from './record.ts';
import { editShipment, type ShipmentKeys } from './shipment-files.ts';

export interface Stepped {
  shipment: Shipment;
  /** The epics and milestones that the step started. */
  started_ids?: string[];
}

const STARTS = new Map([
  ['epic proposed', 'active'],
  ['milestone draft', 'in_progress'],
]);

const startedStatus = ({ kind, status }: Entity): string | undefined => STARTS.get(`${kind} ${status}`);

/** One step in a shipment's life, as far as its own file goes. */
export function step(project: Project, name: string, shipment: Shipment, keys: ShipmentKeys): Change<Stepped> {
  return {
    subject: `aiwf shipment ${name} ${shipment.id}`,
    action: `shipment-${name}`,
    writes: [editShipment(project, shipment, keys)],
    result: { shipment: { ...shipment, ...keys } },
  };
}

/** The same step, also starting those of the members that have not begun, and the epics of those milestones. */
export function starting(project: Project, change: Change<Stepped>, members: readonly Entity[]): Change<Stepped> {
  const epics = members.flatMap((member) => (member.status === 'cancelled' ? [] : (epicOf(project, member) ?? [])));
  const started = [...new Set([...epics, ...members])].filter(startedStatus);
  const started_ids = started.map(({ id }) => id);
  const writes = started.map((entity) => editEntity(project, entity, settingKeys({ status: startedStatus(entity) })));
  return {
    ...change,
    verb: started.length > 0 ? 'promote' : undefined,
    entities: [...new Set([...members.map(({ id }) => id), ...started_ids])],
    writes: [...(change.writes ?? []), ...writes],
    result: change.result && { ...change.result, started_ids },
  };
}
