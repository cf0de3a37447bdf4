import { isUtf8 } from 'node:buffer';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { readText } from '../../platform/documents/read-text.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { criterionIdsIn, isDocument, mergeDocument } from './document/document.ts';
import { mapSides, type Sides } from './sides.ts';

export interface MergedFile {
  path: string;
  conflicts: string[];
  /** The incoming criteria that took another id. */
  renumbered: { from: string; to: string }[];
}

/** Git names a file from the top of the work tree, and the project may lie below that. */
function fromRoot(path: string): string {
  const names = path.split('/');
  return names.map((_, start) => names.slice(start).join('/')).find(isDocument) ?? path;
}

/** The text exactly as it is stored, so that all that is not merged stays as it was. */
function storedText(file: string): string {
  readText(file);
  const bytes = readFileSync(file);
  if (isUtf8(bytes) && !bytes.includes(0)) return bytes.toString();
  throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${file} is not UTF-8 text`);
}

export async function mergeFile(
  { cwd }: Context,
  { path, markerSize, ...names }: Sides<string> & { path: string; markerSize?: number },
): Promise<Report<MergedFile>> {
  const files = mapSides(names, (name) => resolve(cwd, name));
  const texts = mapSides(files, storedText);
  const { text, conflicts } = await mergeDocument(fromRoot(path), texts, { cwd, markerSize });
  writeFileSync(files.ours, text);
  const renumbered = [...(criterionIdsIn(fromRoot(path), texts)?.theirs ?? [])].map(([from, to]) => ({ from, to }));
  return { result: { path, conflicts, renumbered }, exit: conflicts.length > 0 ? 1 : 0 };
}
