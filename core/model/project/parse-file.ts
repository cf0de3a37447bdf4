import { join } from 'node:path';
import { parseDocument } from '../../platform/documents/front-matter.ts';
import { DOCUMENT_LIMIT, decodeText, readText, tooLarge } from '../../platform/documents/read-text.ts';
import { parseYamlMapping } from '../../platform/documents/yaml.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { KIND_FOLDERS } from '../entities/kinds.ts';
import { parseEntity } from '../entities/parse-entity.ts';
import { placeOf } from '../entities/paths.ts';
import { fileFindings } from '../findings/file-rules.ts';
import { FIELDS_PATH, readFields } from '../records/fields.ts';
import { IDEA_PATH, readIdea } from '../records/idea.ts';
import { LINK_PATH, readLink } from '../records/link.ts';
import { readShipment, SHIPMENT_PATH } from '../records/shipment.ts';
import { CONFIG_FILE, readConfig } from './config.ts';
import type { ProjectFile } from './project-file.ts';

function parseByPath(path: string, text: () => string): ProjectFile {
  const place = placeOf(path);
  if (place) {
    const parsed = parseEntity(path, place, text());
    const findings = fileFindings(parsed);
    return { type: 'entity', entity: parsed.entity, findings: findings.length > 0 ? findings : undefined };
  }
  const mapping = () => parseYamlMapping(text(), { file: path });
  if (path === CONFIG_FILE) return { type: 'config', config: readConfig(mapping()) };
  if (IDEA_PATH.test(path)) return { type: 'idea', idea: readIdea(path, parseDocument(text(), path)) };
  if (LINK_PATH.test(path)) return { type: 'link', link: readLink(path, mapping()) };
  if (FIELDS_PATH.test(path)) return { type: 'fields', fields: readFields(path, mapping()) };
  if (SHIPMENT_PATH.test(path)) return { type: 'shipment', shipment: readShipment(path, parseDocument(text(), path)) };
  if (KIND_FOLDERS.some((folder) => folder === path))
    return { type: 'broken', message: `${path} is a file, not a folder` };
  return { type: path.startsWith('work/') ? 'stray' : 'ignored' };
}

/** The path alone decides what a file is. One that fails to parse comes back as `broken`. */
export function parseFile(path: string, text: () => string): ProjectFile {
  try {
    return parseByPath(path, text);
  } catch (error) {
    if (!(error instanceof AiwfError)) throw error;
    const message = error.message.includes(path) ? error.message : `${path}: ${error.message}`;
    return { type: 'broken', message, hint: error.facts.hint, details: error.facts.details };
  }
}

export const parseFileOnDisk = (root: string, path: string): ProjectFile =>
  parseFile(path, () => readText(join(root, path), { name: path }));

/** For a file that git holds. */
export const parseBytes = (path: string, bytes: Buffer): ProjectFile =>
  parseFile(path, () => {
    if (bytes.length > DOCUMENT_LIMIT) throw tooLarge(path, DOCUMENT_LIMIT);
    return decodeText(bytes, path);
  });
