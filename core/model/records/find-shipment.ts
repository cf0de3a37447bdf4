import { AiwfError, refused } from '../../platform/errors/aiwf-error.ts';
import type { Entity } from '../entities/entity.ts';
import { canonicalId, understandId } from '../entities/ids.ts';
import type { Project } from '../project/project.ts';
import { isOpenShipment, SHIPMENT_PATH, type Shipment } from './shipment.ts';

/** The shipments that list an entity, closed ones included. */
export const shipmentsOf = (project: Project, id: string): Shipment[] =>
  project.shipments.filter(({ items }) => items.includes(id));

export const openShipmentOf = (project: Project, id: string): Shipment | undefined =>
  project.shipments.find((shipment) => isOpenShipment(shipment) && shipment.items.includes(id));

/** The open shipment that holds an entity, or else its epic. */
export const openShipmentFor = (project: Project, { id, parent }: Entity): Shipment | undefined =>
  openShipmentOf(project, id) ?? (parent ? openShipmentOf(project, canonicalId(parent)) : undefined);

export function requireShipment(project: Project, typed: string): Shipment {
  const id = understandId(typed);
  const [shipment, twin] = project.shipments.filter((candidate) => candidate.id === id);
  if (shipment && twin) {
    throw new AiwfError('USER.INPUT.AMBIGUOUS', `${id} is the id of both ${shipment.path} and ${twin.path}`, {
      hint: 'Renumber one of them with `aiwf reallocate <path>`',
    });
  }
  if (shipment) return shipment;
  for (const [path, file] of project.broken) {
    if (SHIPMENT_PATH.exec(path)?.[1] === id)
      throw refused(`${id} cannot be loaded: ${file.message}`, file.hint ?? 'Mend the file, then try again');
  }
  throw new AiwfError('USER.INPUT.UNKNOWN_ID', `no shipment is named ${id}`, {
    details: { id },
    nearest: { given: id, among: project.shipments.map(({ id: name, title }) => ({ name, label: title })) },
    hint: '`aiwf shipment list` lists them',
  });
}

export function requireOpenShipment(project: Project, typed: string): Shipment {
  const shipment = requireShipment(project, typed);
  if (isOpenShipment(shipment)) return shipment;
  throw refused(`${shipment.id} was ${shipment.status}, so it can no longer change`);
}
