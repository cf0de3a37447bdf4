import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { makeFolder } from '../../platform/documents/shared-folder.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { shareStateFolders } from '../../platform/git/sharing.ts';
import { LAPSE_MS, leaveTicket, liveTickets } from './lock-ticket.ts';

// Node has no flock. Instead each contender leaves a ticket in one folder, and holds the lock if it then finds no other
// live one.

const PATIENCE_MS = 30_000;

/** Set, to the shared git directory, for the hooks of a commit that aiwf makes. */
export const COMMITTING = 'AIWF_COMMITTING';

export interface Lock {
  /** For git's option `holding`, which keeps the lock held until that git ends, even if this process is killed. */
  descriptor: number;
  /** Fails if the lock has lapsed, as it can while this machine sleeps and another shares the repository. */
  confirm(): void;
  release(): void;
}

const folderOf = ({ commonDir }: Repository): string => join(commonDir, 'aiwf', 'lock');

function tryLockIn(folder: string): Lock | undefined {
  makeFolder(folder);
  if (liveTickets(folder).length > 0) return undefined;
  const { name, descriptor, withdraw } = leaveTicket(folder);
  if (liveTickets(folder).some((other) => other !== name)) return void withdraw();
  return {
    descriptor,
    release: withdraw,
    confirm() {
      if (existsSync(join(folder, name))) return;
      throw new AiwfError('SYSTEM.LOCK.BUSY', 'the lock lapsed while this command was paused', { hint: 'Try again' });
    },
  };
}

/** Waits for the lock that is kept in a folder. */
export async function takeLockIn(folder: string, patienceMs: number): Promise<Lock> {
  let [holder, deadline] = ['', 0];
  for (;;) {
    const lock = tryLockIn(folder);
    if (lock) return lock;
    // A long line that keeps moving is no reason to give up.
    const live = liveTickets(folder);
    if (!live.includes(holder)) [holder, deadline] = [live[0] ?? '', Date.now() + patienceMs];
    if (holder && Date.now() >= deadline) {
      throw new AiwfError('SYSTEM.LOCK.BUSY', `another aiwf has held the lock for over ${patienceMs / 1000} seconds`, {
        hint: `Try again when it has finished. If it was killed on another machine, the lock frees itself after ${LAPSE_MS / 1000} seconds`,
        details: { lock: folder },
      });
    }
    await pause(10 + Math.random() * 60);
  }
}

/** Takes the lock that all worktrees share, if it is free at this moment. */
export function tryLock(repository: Repository): Lock | undefined {
  shareStateFolders(repository);
  return tryLockIn(folderOf(repository));
}

export async function takeLock(repository: Repository, patienceMs: number = PATIENCE_MS): Promise<Lock> {
  if (process.env[COMMITTING] === repository.commonDir) {
    throw new AiwfError('SYSTEM.LOCK.BUSY', 'a hook of a commit that aiwf is making cannot change the plan', {
      hint: `In the hook, skip that command when ${COMMITTING} is set`,
    });
  }
  shareStateFolders(repository);
  return takeLockIn(folderOf(repository), patienceMs);
}
