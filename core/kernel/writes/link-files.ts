import { createHash } from 'node:crypto';
import { LINKS_FOLDER } from '../../model/project/layout.ts';
import type { LinkContent } from '../../model/records/link.ts';
import { formatYaml } from '../../platform/documents/yaml.ts';
import type { TextWrite } from './entity-files.ts';

/** The same link made on two branches is the same file, so they merge. */
export const linkId = ({ from, type, to }: LinkContent): string =>
  createHash('sha256').update(`${from}\n${type}\n${to}`).digest('hex').slice(0, 12);

export const linkPath = (link: LinkContent): string => `${LINKS_FOLDER}/${linkId(link)}.yaml`;

export function createLink(link: LinkContent): TextWrite {
  const { from, type, to, note, meta } = link;
  return { path: linkPath(link), text: formatYaml({ from, type, to, note, meta }) };
}
