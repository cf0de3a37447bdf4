import { realpathSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { isInside } from '../../model/entities/paths.ts';
import { destinationOf } from '../../platform/documents/real-path.ts';

/** The real path of what a binding names, or nothing if that is outside the project. */
export function containedPath(root: string, written: string): string | undefined {
  const realRoot = realpathSync.native(root);
  const normalised = destinationOf(resolve(realRoot, written));
  // A validator gets the path as written, and to the system `link/..` is the folder above the link's target.
  const followed = destinationOf(isAbsolute(written) ? written : `${realRoot}/${written}`);
  return [normalised, followed].every((path) => path && isInside(path, realRoot)) ? normalised : undefined;
}
