import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Overseer } from '../kernel/changes/overseer.ts';
import { askGit } from '../platform/git/git.ts';
import type { Repository } from '../platform/git/repository.ts';
import { STATUS_FILE } from './own-status.ts';

/**
 * A file in the shared git directory. During a verb, our `post-commit` hook creates it in place of starting a second
 * aiwf for each commit, which would double the verb's time.
 */
export const STATUS_REQUEST = 'aiwf/status-requested';

/** The request has a line for each plan that the hook acts on. */
function wasRequested({ commonDir, prefix }: Repository): boolean {
  const request = join(commonDir, STATUS_REQUEST);
  if (!existsSync(request)) return false;
  const plans = readFileSync(request, 'utf8').replace(/\n$/, '').split('\n');
  rmSync(request, { force: true });
  return plans.includes(prefix);
}

/** A `STATUS.md` that git ignores is the one that the hook keeps. */
const isKeptByHook = async ({ root }: Repository): Promise<boolean> =>
  existsSync(join(root, STATUS_FILE)) &&
  Boolean(await askGit(root, ['ls-files', '--others', '--ignored', '--exclude-standard', '--', STATUS_FILE]));

/** Writes `STATUS.md` when the hook asked for it, and after `undo` and `redo`, which run no hook. */
export const statusKeeper = (repository: Repository): Overseer => ({
  async afterCommit({ change }) {
    const isDue = 'travel' in change ? await isKeptByHook(repository) : wasRequested(repository);
    if (isDue) await (await import('./status-file.ts')).writeStatusFile(repository);
  },
});
