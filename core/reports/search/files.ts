import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Project } from '../../model/project/project.ts';
import type { ProjectFile } from '../../model/project/project-file.ts';
import { statOf } from '../../platform/cache/stamps.ts';
import { LOG_LIMIT } from '../../platform/documents/read-text.ts';
import { attempt } from '../../platform/errors/attempt.ts';
import { type Database, select } from './database.ts';

export interface IndexedFile {
  path: string;
  /** Of the entity, idea, link or shipment that it holds. */
  id: string | null;
  stamp: string;
  hash: string;
}

export const indexedFiles = (database: Database): IndexedFile[] => select(database, 'SELECT * FROM files');

function idOf(file: ProjectFile | undefined): string | null {
  if (file?.type === 'entity') return file.entity.id;
  if (file?.type === 'idea') return file.idea.id;
  if (file?.type === 'link') return file.link.id;
  if (file?.type === 'fields') return file.fields.id;
  return file?.type === 'shipment' ? file.shipment.id : null;
}

function hashOf(path: string): string | undefined {
  const stats = statOf(path);
  const bytes = stats?.isFile() && stats.size <= LOG_LIMIT ? attempt(() => readFileSync(path)) : undefined;
  return bytes && createHash('sha1').update(bytes).digest('hex');
}

/** The files as they are now. Only those whose stamps differ from the indexed ones are read. */
export function currentFiles(
  project: Project,
  stamps: ReadonlyMap<string, string>,
  indexed: readonly IndexedFile[],
): IndexedFile[] {
  const known = new Map(indexed.map((file) => [file.path, file]));
  return Array.from(stamps, ([path, stamp]) => {
    const file = known.get(path);
    if (file?.stamp === stamp) return file;
    return { path, id: idOf(project.files.get(path)), stamp, hash: hashOf(join(project.root, path)) ?? stamp };
  });
}
