import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { stampFrom } from '../../platform/cache/stamps.ts';
import { replacements } from '../../platform/git/refs.ts';
import { type Repository, statePath } from '../../platform/git/repository.ts';
import { hasSettings } from './plans.ts';

/** Where this worktree keeps a cache for one of the repository's plans. */
export const planCachePath = (repository: Repository, name: string): string =>
  statePath(repository, `${name}${encodeURIComponent(repository.prefix)}.cache`);

export const isShallow = ({ commonDir }: Repository): boolean => existsSync(join(commonDir, 'shallow'));

/**
 * One word for all that changes what a commit says or reaches without changing its hash: the depth of a shallow clone,
 * grafts, replace refs and the settings that switch those off. Whatever is cached by commit holds only while it does.
 */
export async function viewOf(repository: Repository): Promise<string> {
  const { GIT_GRAFT_FILE, GIT_NO_REPLACE_OBJECTS } = process.env;
  const replaced = GIT_NO_REPLACE_OBJECTS === undefined ? [...(await replacements(repository))] : [];
  const files = ['shallow', 'info/grafts', ...(replaced.length > 0 ? ['config'] : [])];
  const stamps = [...files.map((name) => join(repository.commonDir, name)), GIT_GRAFT_FILE].map((path) => {
    const stats = path && statSync(path, { throwIfNoEntry: false });
    return stats ? stampFrom(stats) : '';
  });
  return [...stamps, replaced.join(), hasSettings(repository, ''), hasSettings(repository, repository.prefix)].join();
}
