import { type Dirent, readdirSync, realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import { errnoOf } from '../../platform/errors/aiwf-error.ts';
import { compareText } from '../../platform/text/words.ts';
import { containedPath } from './containment.ts';

export interface Fixture {
  /** Absolute, with links resolved. */
  file: string;
  /** From the root. */
  path: string;
  version: string;
  /** The current version's are `valid` or `invalid`; the valid ones of any other version are `older`. */
  role: 'valid' | 'invalid' | 'older';
}

function namesIn(folder: string, isWanted: (entry: Dirent) => boolean): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(isWanted);
    return entries.map(({ name }) => name).sort(compareText);
  } catch (error) {
    if (errnoOf(error) === 'ENOENT' || errnoOf(error) === 'ENOTDIR') return [];
    throw error;
  }
}

/** All that a validator is run on, in order. */
export function fixturesIn(root: string, folder: string): Fixture[] {
  const realRoot = realpathSync.native(root);
  function ofRole(version: string, role: Fixture['role']): Fixture[] {
    const home = containedPath(root, join(folder, version, role === 'invalid' ? 'invalid' : 'valid'));
    const files = home ? namesIn(home, (entry) => entry.isFile()).map((name) => join(home, name)) : [];
    return files.map((file) => ({ file, path: relative(realRoot, file), version, role }));
  }
  const older = namesIn(folder, (entry) => entry.isDirectory());
  const current = older.pop();
  if (current === undefined) return [];
  return [
    ...ofRole(current, 'valid'),
    ...ofRole(current, 'invalid'),
    ...older.flatMap((name) => ofRole(name, 'older')),
  ];
}
