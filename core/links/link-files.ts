import { createHash } from 'node:crypto';
import { formatYaml } from '../documents/yaml.ts';
import type { TextWrite } from '../plan/entity-files.ts';
import { LINKS_FOLDER } from '../project/layout.ts';
import type { LinkContent } from './record.ts';

/** The same link made on two branches is the same file, so they merge. */
export const linkId = ({ from, type, to }: LinkContent): string =>
  createHash('sha256').update(`${from}\n${type}\n${to}`).digest('hex').slice(0, 12);

export const linkPath = (link: LinkContent): string => `${LINKS_FOLDER}/${linkId(link)}.yaml`;

export function createLink(link: LinkContent): TextWrite {
  const { from, type, to, note, meta } = link;
  return { path: linkPath(link), text: formatYaml({ from, type, to, note, meta }) };
}
