import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Overseer } from '../kernel/changes/overseer.ts';
import { askGit } from '../platform/git/git.ts';
import type { Repository } from '../platform/git/repository.ts';

/**
 * A file in the shared git directory. During a verb, our `post-commit` hook creates it in place of starting a second
 * aiwf for each commit, which would double the verb's time.
 */
export const STATUS_REQUEST = 'aiwf/status-requested';

function wasRequested({ commonDir }: Repository): boolean {
  const request = join(commonDir, STATUS_REQUEST);
  if (!existsSync(request)) return false;
  rmSync(request, { force: true });
  return true;
}

/** A `STATUS.md` that git ignores is the one that the hook keeps. */
const isKeptByHook = async ({ top }: Repository): Promise<boolean> =>
  existsSync(join(top, 'STATUS.md')) &&
  Boolean(await askGit(top, ['ls-files', '--others', '--ignored', '--exclude-standard', '--', 'STATUS.md']));

/** Writes `STATUS.md` when the hook asked for it, and after `undo` and `redo`, which run no hook. */
export const statusKeeper = (repository: Repository): Overseer => ({
  async afterCommit({ project, change }) {
    const isDue =
      'travel' in change ? project.config.updateStatusMd && (await isKeptByHook(repository)) : wasRequested(repository);
    if (isDue) await (await import('./status-file.ts')).writeStatusFile(repository);
  },
});
