import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../errors/attempt.ts';
import { git, nulSeparated } from './git.ts';
import type { Repository } from './repository.ts';

// Like the shortcuts, this spares a git process where the bytes of an ordinary index (gitformat-index) settle a question.

/** Each path costs a pass over the index, so beyond these git is quicker. */
const MOST_PATHS = 20;
const ASSUME_UNCHANGED = 0x80;

const bytesOf = (path: string): Buffer => attempt(() => readFileSync(path)) ?? Buffer.alloc(0);

/** Version 2 has no room for skip-worktree, and keeps assume-unchanged in the two bytes before an entry's path. */
function certainlyOverlooksNone({ gitDir }: Repository, paths: readonly string[]): boolean {
  const index = bytesOf(join(gitDir, 'index'));
  const isSplit = readdirSync(gitDir).some((name) => name.startsWith('sharedindex.'));
  if (index[7] !== 2 || isSplit || paths.length > MOST_PATHS) return false;
  return paths.every((path) => {
    const name = Buffer.from(`${path}\0`);
    for (let at = index.indexOf(name); at >= 0; at = index.indexOf(name, at + 1))
      if ((index[at - 2] ?? 0) & ASSUME_UNCHANGED) return false;
    return true;
  });
}

export interface OverlookedFile {
  /** From the top of the work tree. */
  path: string;
  mark: 'skip-worktree' | 'assume-unchanged';
}

/** The files whose copy on disk git has been told to disregard: all that it skips, and any among `paths` that it trusts. */
export async function overlookedFiles(repository: Repository, paths: readonly string[]): Promise<OverlookedFile[]> {
  if (certainlyOverlooksNone(repository, paths)) return [];
  const wanted = new Set(paths);
  const entries = nulSeparated(await git(repository.root, ['ls-files', '-v', '-z', '--full-name']));
  return entries.flatMap((entry): OverlookedFile[] => {
    const path = entry.slice(2);
    if (/^s/i.test(entry)) return [{ path, mark: 'skip-worktree' }];
    return entry.startsWith('h') && wanted.has(path) ? [{ path, mark: 'assume-unchanged' }] : [];
  });
}

/** `git commit` leaves a whole tree cached in the index before it runs a hook, and any staging voids that tree's root. */
export const certainlyUntouchedSinceCommit = (indexFile: string): boolean =>
  /TREE.{4}\0\d/s.test(bytesOf(indexFile).toString('latin1'));
