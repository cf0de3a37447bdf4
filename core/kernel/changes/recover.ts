import { changedPaths } from '../../platform/git/diffs.ts';
import { headCommit, type Repository } from '../../platform/git/repository.ts';
import { closeJournal, type Journal, openJournal } from './journal-store.ts';
import { COMMITTING, type Lock, takeLock, tryLock } from './lock.ts';
import { unstage } from './staging.ts';
import { removeStrandedLocks } from './stranded-locks.ts';
import { rollBack } from './transaction.ts';

/** Whether the change is in HEAD: by our own commit, or by one that the user made of what we had staged. */
async function hasLanded({ top }: Repository, { parent, indexPaths }: Journal, head?: string): Promise<boolean> {
  if (head === parent) return false;
  if (!head || !parent || indexPaths.length === 0) return true;
  const changed = new Set(await changedPaths(top, parent, head));
  return indexPaths.some((path) => changed.has(path));
}

/** Finishes or undoes the work of a verb that was killed. The caller holds the lock. */
async function recover(repository: Repository, lock: Lock): Promise<void> {
  const journal = openJournal(repository);
  if (!journal) return closeJournal(repository);
  await removeStrandedLocks(repository, journal.writtenAt);
  const head = await headCommit(repository.root);
  if (!(await hasLanded(repository, journal, head))) return rollBack(repository, journal, lock);
  await unstage(repository, journal.indexPaths, { holding: lock.descriptor });
  closeJournal(repository);
}

/** For readers, who never wait: while the lock is held, the journal belongs to a verb that is still at work. */
export async function recoverIfAbandoned(repository: Repository): Promise<void> {
  if (process.env[COMMITTING]) return;
  let lock: Lock | undefined;
  try {
    lock = tryLock(repository);
    if (lock) await recover(repository, lock);
  } catch {
    // A reader that may not write still gives its answer. The next verb reports what stands in the way.
  } finally {
    lock?.release();
  }
}

/**
 * Runs work that changes the repository, alone, and on a tree that no killed verb has left half changed. A lock that the
 * caller has `held` already stays theirs to release.
 */
export async function withLock<T>(repository: Repository, work: (lock: Lock) => Promise<T>, held?: Lock): Promise<T> {
  const lock = held ?? (await takeLock(repository));
  try {
    await recover(repository, lock);
    return await work(lock).catch(async (error) => {
      // Work that found HEAD moved under it has left its journal open.
      await recover(repository, lock).catch(() => {});
      throw error;
    });
  } finally {
    if (!held) lock.release();
  }
}
