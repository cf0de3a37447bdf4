import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { askGit } from '../../platform/git/git.ts';
import type { Repository } from '../../platform/git/repository.ts';

/** Git holds a ref for a few milliseconds, so a lock file that outlasts this has no owner. */
const PATIENCE_MS = 1000;

/** Removes the lock files on HEAD and its branch that our own `git commit` left when it was killed, after `since`. */
export async function removeStrandedLocks({ root, gitDir, commonDir }: Repository, since: number): Promise<void> {
  const branch = await askGit(root, ['symbolic-ref', '--quiet', 'HEAD']);
  const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  for (const path of [join(gitDir, 'HEAD.lock'), ...(branch ? [join(commonDir, `${branch}.lock`)] : [])]) {
    const madeAt = changedAt(path);
    if (madeAt < since) continue;
    await pause(Math.min(PATIENCE_MS, Math.max(0, madeAt + PATIENCE_MS - Date.now())));
    if (changedAt(path) === madeAt) rmSync(path, { force: true });
  }
}
