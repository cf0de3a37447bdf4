import type { ParsedDocument } from '../../platform/documents/front-matter.ts';
import { asRequiredText, asText, asTexts, wrongType } from '../../platform/documents/values.ts';
import { canonicalId } from '../entities/ids.ts';
import { SHIPMENTS_FOLDER } from '../project/layout.ts';

export const SHIPMENT_STATUSES = ['queued', 'active', 'shipped', 'abandoned'] as const;
export type ShipmentStatus = (typeof SHIPMENT_STATUSES)[number];

/** Captures the id. */
export const SHIPMENT_PATH: RegExp = /^\.aiwf\/shipments\/(S-\d{4,})(?:-[^/]*)?\.md$/;

export interface Shipment {
  id: string;
  title: string;
  status: ShipmentStatus;
  items: string[];
  commit?: string;
  path: string;
}

export const MEMBER_KINDS = ['epic', 'milestone', 'gap'] as const;

export const shipmentPath = (id: string, slug: string): string => `${SHIPMENTS_FOLDER}/${id}-${slug}.md`;

export const isOpenShipment = ({ status }: Shipment): boolean => status === 'queued' || status === 'active';

export function readShipment(path: string, { data }: ParsedDocument): Shipment {
  const status = SHIPMENT_STATUSES.find((name) => name === data.status);
  if (!status) throw wrongType('status', `one of ${SHIPMENT_STATUSES.join(', ')}`);
  const id = asRequiredText(data.id, 'id');
  if (id !== SHIPMENT_PATH.exec(path)?.[1]) throw wrongType('id', "the one in the file's name");
  return {
    id,
    title: asRequiredText(data.title, 'title'),
    status,
    items: [...new Set(asTexts(data.items, 'items').map(canonicalId))],
    commit: asText(data.commit, 'commit'),
    path,
  };
}
