import type { Change } from '../../kernel/changes/change.ts';
import { editEntity } from '../../kernel/writes/entity-files.ts';
import { editShipment, type ShipmentKeys } from '../../kernel/writes/shipment-files.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { epicOf } from '../../model/graph/blockers.ts';
import type { Project } from '../../model/project/project.ts';
import type { Shipment } from '../../model/records/shipment.ts';
import { settingKeys } from '../../platform/documents/front-matter.ts';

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
