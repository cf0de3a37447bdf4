import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from '../git/repository.ts';

/**
 * A file in the shared git directory. During a verb, our `post-commit` hook creates it in place of starting a second
 * aiwf for each commit, which would double the verb's time.
 */
export const STATUS_REQUEST = 'aiwf/status-requested';

/** Writes `STATUS.md` if the hook asked for it. The caller holds the lock. */
export async function answerStatusRequest(repository: Repository): Promise<void> {
  const request = join(repository.commonDir, STATUS_REQUEST);
  if (!existsSync(request)) return;
  rmSync(request, { force: true });
  const { writeStatusFile } = await import('../setup/status-file.ts');
  await writeStatusFile(repository);
}
