import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { attempt } from '../errors/attempt.ts';

/** Where a path leads once the part that exists has its links resolved. A link that dangles or loops leads nowhere. */
export function destinationOf(path: string): string | undefined {
  if (attempt(() => lstatSync(path))) return attempt(() => realpathSync.native(path));
  const folder = destinationOf(dirname(path));
  return folder && join(folder, basename(path));
}
