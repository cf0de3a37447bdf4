import { slugOf } from '../../model/entities/slug.ts';
import type { Project } from '../../model/project/project.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import { type Shipment, shipmentPath } from '../../model/records/shipment.ts';
import { editFrontMatter, formatDocument, settingKeys } from '../../platform/documents/front-matter.ts';
import type { Mapping } from '../../platform/documents/values.ts';
import type { TextWrite } from './entity-files.ts';

export type ShipmentKeys = Partial<Pick<Shipment, 'status' | 'items' | 'commit'>>;

/** A new shipment's file. The body is free text, which opens its release notes; `source` is what a migration kept. */
export function createShipment(
  { id, title, status, items, commit, source }: Omit<Shipment, 'path'> & { source?: Mapping },
  body = '',
): TextWrite {
  return {
    path: shipmentPath(id, slugOf(title, '') || 'shipment'),
    text: formatDocument({ id, title, status, items, commit, source }, body),
  };
}

export const editShipment = (project: Project, { path }: Shipment, keys: ShipmentKeys): TextWrite => ({
  path,
  text: editFrontMatter(readProjectFile(project, path), path, settingKeys(keys)),
});
