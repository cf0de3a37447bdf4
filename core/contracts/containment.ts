import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { isInside } from '../entities/paths.ts';

function exists(path: string): boolean {
  try {
    return lstatSync(path) !== undefined;
  } catch {
    return false;
  }
}

/** Where a path leads once the part that exists has its links resolved. A link that dangles or loops leads nowhere. */
function destinationOf(path: string): string | undefined {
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

/** The real path of what a binding names, or nothing if that is outside the project. */
export function containedPath(root: string, written: string): string | undefined {
  const realRoot = realpathSync.native(root);
  const normalised = destinationOf(resolve(realRoot, written));
  // A validator gets the path as written, and to the system `link/..` is the folder above the link's target.
  const followed = destinationOf(isAbsolute(written) ? written : `${realRoot}/${written}`);
  return [normalised, followed].every((path) => path && isInside(path, realRoot)) ? normalised : undefined;
}
