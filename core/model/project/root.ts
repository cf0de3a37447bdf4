import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { CONFIG_FILE } from './config.ts';

/** The folder that was named, else the nearest one at or above `cwd` with an `aiwf.yaml`, else `cwd`. */
export function findRoot(cwd: string, named?: string): string {
  if (named !== undefined) {
    const path = resolve(cwd, named);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
    throw new AiwfError('USER.INPUT.MISSING_FILE', `the root ${path} is not a folder`, { details: { path } });
  }
  for (let folder = resolve(cwd); ; folder = dirname(folder)) {
    if (existsSync(join(folder, CONFIG_FILE))) return folder;
    if (folder === dirname(folder)) return resolve(cwd);
  }
}
