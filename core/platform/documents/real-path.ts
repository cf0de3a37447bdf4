import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

function exists(path: string): boolean {
  try {
    return lstatSync(path) !== undefined;
  } catch {
    return false;
  }
}

/** Where a path leads once the part that exists has its links resolved. A link that dangles or loops leads nowhere. */
export function destinationOf(path: string): string | undefined {
  if (!exists(path)) {
    const folder = destinationOf(dirname(path));
    return folder && join(folder, basename(path));
  }
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}
