import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { bytesAt } from '../../kernel/writes/ledger.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { criterionIdsIn, isDocument, mergeDocument } from './document/document.ts';
import { plainText } from './document/text.ts';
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

function storedText(file: string): string {
  const bytes = bytesAt(file);
  const text = plainText(bytes);
  if (text !== undefined) return text;
  if (!bytes) throw new AiwfError('USER.INPUT.MISSING_FILE', `${file} does not exist`);
  throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${file} is too large, or is not UTF-8 text`);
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
