import { join } from 'node:path';
import { readText } from '../../platform/documents/read-text.ts';
import { splitDocument } from '../../platform/documents/split.ts';
import type { Project } from './project.ts';

export const readProjectFile = (project: Project, path: string): string =>
  project.files.get(path)?.from?.text ?? readText(join(project.root, path), { name: path });

/** Bodies are not kept in memory, so this reads the file. */
export const readBody = (project: Project, { path }: { path: string }): string =>
  splitDocument(readProjectFile(project, path), path).body;
