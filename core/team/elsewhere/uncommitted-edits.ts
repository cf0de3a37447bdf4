import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { planCachePath } from '../../model/history/view.ts';
import { compareInLoadOrder, PROJECT_FOLDERS } from '../../model/project/layout.ts';
import { parseFiles } from '../../model/project/load.ts';
import { keep, recall } from '../../platform/cache/cache-file.ts';
import { isUntouchedSince } from '../../platform/cache/stamps.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { uncommittedFiles } from '../../platform/git/status.ts';
import type { Edit } from './branch-edits.ts';

interface Remembered {
  askedAt: number;
  paths: string[];
}

/** Git's last answer stands for as long as none of the watched files and folders has been touched. */
async function uncommittedPaths(worktree: Repository, head: string, watched: readonly string[]): Promise<string[]> {
  const { root, prefix } = worktree;
  const cacheFile = planCachePath(worktree, 'uncommitted');
  const known = recall<Remembered>(cacheFile, head);
  if (known && watched.every((path) => isUntouchedSince(`${root}/${path}`, known.askedAt))) return known.paths;
  const askedAt = Date.now();
  const paths = (await uncommittedFiles(worktree, PROJECT_FOLDERS)).map(({ path }) => path.slice(prefix.length));
  return keep(cacheFile, head, { askedAt, paths }).paths;
}

/** A worktree's files as they are now: the edits of its branch, overlaid with those that are not yet committed. */
export async function withUncommitted(
  worktree: Repository,
  head: string,
  committed: readonly Edit[],
  watched: readonly string[],
): Promise<readonly Edit[]> {
  const { root } = worktree;
  const paths = await uncommittedPaths(worktree, head, [...committed.map(({ path }) => path), ...watched]);
  if (paths.length === 0) return committed;
  const present = paths.filter((path) => existsSync(join(root, path)));
  const { files } = await parseFiles(root, worktree, present.sort(compareInLoadOrder), 'uncommitted-files');
  return [
    ...committed.filter(({ path }) => !paths.includes(path)),
    ...files.entries().map(([path, file]) => ({ path, file })),
  ];
}
