import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { replaceFile } from '../../platform/documents/replace-file.ts';
import { askGit } from '../../platform/git/git.ts';
import { type Repository, statePath } from '../../platform/git/repository.ts';

/** Git holds a ref for a few milliseconds, so a lock file that outlasts this has no owner. */
const PATIENCE_MS = 1000;

/** Git takes the index as soon as it has started. A later lock is someone else's, who may keep it for minutes. */
const STARTS_WITHIN_MS = 2000;

const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

async function removeIfStranded(path: string, since: number, until = Number.POSITIVE_INFINITY): Promise<void> {
  const madeAt = changedAt(path);
  if (madeAt < since || madeAt > until) return;
  await pause(Math.min(PATIENCE_MS, Math.max(0, madeAt + PATIENCE_MS - Date.now())));
  if (changedAt(path) === madeAt) rmSync(path, { force: true });
}

const markOf = (repository: Repository): string => statePath(repository, 'indexing');

/** For a git that writes the user's index. It outlives a kill of aiwf, but not the end of a whole sandbox. */
export async function holdingIndex<T>(repository: Repository, work: () => Promise<T>): Promise<T> {
  replaceFile(markOf(repository), '');
  return work().finally(() => rmSync(markOf(repository), { force: true }));
}

/** Removes the lock files that our own git left when it was killed, after `since`. */
export async function removeStrandedLocks(repository: Repository, since: number): Promise<void> {
  const { root, gitDir, commonDir } = repository;
  const branch = await askGit(root, ['symbolic-ref', '--quiet', 'HEAD']);
  await removeIfStranded(join(gitDir, 'HEAD.lock'), since);
  if (branch) await removeIfStranded(join(commonDir, `${branch}.lock`), since);
  const began = changedAt(markOf(repository));
  if (began >= since) await removeIfStranded(join(gitDir, 'index.lock'), began, began + STARTS_WITHIN_MS);
}
