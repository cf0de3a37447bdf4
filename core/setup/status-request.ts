import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { askGit } from '../platform/git/git.ts';
import type { Repository } from '../platform/git/repository.ts';

/**
 * A file in the shared git directory. During a verb, our `post-commit` hook creates it in place of starting a second
 * aiwf for each commit, which would double the verb's time.
 */
export const STATUS_REQUEST = 'aiwf/status-requested';

const writeStatusFile = async (repository: Repository): Promise<void> =>
  (await import('./status-file.ts')).writeStatusFile(repository);

/** Writes `STATUS.md` if the hook asked for it. The caller holds the lock. */
export async function answerStatusRequest(repository: Repository): Promise<void> {
  const request = join(repository.commonDir, STATUS_REQUEST);
  if (!existsSync(request)) return;
  rmSync(request, { force: true });
  await writeStatusFile(repository);
}

/** For `undo` and `redo`, which run no hook. A `STATUS.md` that git ignores is the one that the hook keeps. */
export async function refreshStatusFile(repository: Repository): Promise<void> {
  const { top } = repository;
  if (!existsSync(join(top, 'STATUS.md'))) return;
  if (await askGit(top, ['ls-files', '--others', '--ignored', '--exclude-standard', '--', 'STATUS.md']))
    await writeStatusFile(repository);
}
