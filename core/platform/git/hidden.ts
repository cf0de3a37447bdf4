import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { askGit, nulSeparated } from './git.ts';
import type { Repository } from './repository.ts';

/** False only if this worktree is certainly not a sparse checkout. It needs no git process. */
export const maybeSparse = ({ gitDir }: Repository): boolean => existsSync(join(gitDir, 'info/sparse-checkout'));

/** The committed files under some paths that a sparse checkout leaves off the disk. */
export async function notCheckedOut(repository: Repository, paths: readonly string[]): Promise<string[]> {
  if (!maybeSparse(repository)) return [];
  const { root } = repository;
  const entries = nulSeparated(await askGit(root, ['ls-files', '-t', '-z', '--', ...paths]));
  return entries.flatMap((entry) =>
    entry[0] === 'S' && !existsSync(join(root, entry.slice(2))) ? entry.slice(2) : [],
  );
}

/** Those of some files that git ignores. A file that it tracks is never among them. */
export async function ignoredAmong(root: string, paths: readonly string[]): Promise<Set<string>> {
  if (paths.length === 0) return new Set();
  const input = paths.join('\0');
  return new Set(
    nulSeparated(await askGit(root, ['--no-literal-pathspecs', 'check-ignore', '-z', '--stdin'], { input })),
  );
}
