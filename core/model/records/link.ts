import { posix } from 'node:path';
import { asMapping, asRequiredText, asText, type Mapping, wrongType } from '../../platform/documents/values.ts';
import { canonicalId } from '../entities/ids.ts';

export const LINK_TYPES = [
  'related_to',
  'duplicate_of',
  'informs',
  'supersedes',
  'spike_ref',
  'implemented_by',
  'depends_on',
] as const;
export type LinkType = (typeof LINK_TYPES)[number];

export const LINK_PATH: RegExp = /^\.aiwf\/links\/[^/.]+\.yaml$/;

export interface LinkContent {
  from: string;
  type: LinkType;
  to: string;
  note?: string;
  meta?: Mapping;
}

export interface Link extends LinkContent {
  id: string;
  path: string;
}

export function readLink(path: string, data: Mapping): Link {
  const type = LINK_TYPES.find((name) => name === data.type);
  if (!type) throw wrongType('type', `one of ${LINK_TYPES.join(', ')}`);
  return {
    id: posix.basename(path, '.yaml'),
    from: canonicalId(asRequiredText(data.from, 'from')),
    type,
    to: canonicalId(asRequiredText(data.to, 'to')),
    note: asText(data.note, 'note'),
    meta: data.meta ? asMapping(data.meta, 'meta') : undefined,
    path,
  };
}
