import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { AiwfError, errnoOf } from '../../platform/errors/aiwf-error.ts';
import type { Repository } from '../../platform/git/repository.ts';

// Node has no flock. Instead each contender leaves a claim named for its process, and holds the lock if it then finds
// no other live claim. No name is ever reused, so anyone may delete a dead claim without a race.

const PATIENCE_MS = 30_000;

/** A process on another machine or in another container cannot be asked whether it lives, so its claim expires. */
const FOREIGN_CLAIM_MS = 10 * 60_000;

/** Set, to the shared git directory, for the hooks of a commit that aiwf makes. */
export const COMMITTING = 'AIWF_COMMITTING';

export interface Lock {
  /** Keeps the lock held for as long as a child process lives, even if this one is killed. */
  shareWith(pid: number): void;
  release(): void;
}

const HOST = encodeURIComponent(hostname());

function isZombie(pid: number): boolean {
  try {
    return /\) [ZX] [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return false;
  }
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0) && !isZombie(pid);
  } catch (error) {
    return errnoOf(error) === 'EPERM';
  }
}

function isLive(folder: string, claim: string): boolean {
  const [pid, host] = claim.split('@');
  const age = Date.now() - (statSync(join(folder, claim), { throwIfNoEntry: false })?.mtimeMs ?? 0);
  return host === HOST ? age < uptime() * 1000 && isRunning(Number(pid)) : age < FOREIGN_CLAIM_MS;
}

/** Takes the lock that all worktrees share, if it is free at this moment. */
export function tryLock({ commonDir }: Repository): Lock | undefined {
  const folder = join(commonDir, 'aiwf', 'lock');
  const claims: string[] = [];
  const drop = (claim: string): void => rmSync(join(folder, claim), { force: true });
  const lock: Lock = {
    shareWith(pid) {
      const claim = `${pid}@${HOST}@${Math.random().toString(36).slice(2)}`;
      writeFileSync(join(folder, claim), '');
      claims.push(claim);
    },
    release() {
      for (const claim of claims.splice(0)) drop(claim);
    },
  };
  mkdirSync(folder, { recursive: true });
  lock.shareWith(process.pid);
  for (const claim of readdirSync(folder)) {
    if (claims.includes(claim)) continue;
    if (isLive(folder, claim)) {
      lock.release();
      return undefined;
    }
    drop(claim);
  }
  return lock;
}

export async function takeLock(repository: Repository, patienceMs: number = PATIENCE_MS): Promise<Lock> {
  if (process.env[COMMITTING] === repository.commonDir) {
    throw new AiwfError('SYSTEM.LOCK.BUSY', 'a hook of a commit that aiwf is making cannot change the plan', {
      hint: `In the hook, skip that command when ${COMMITTING} is set`,
    });
  }
  const deadline = Date.now() + patienceMs;
  for (;;) {
    const lock = tryLock(repository);
    if (lock) return lock;
    if (Date.now() > deadline) {
      throw new AiwfError('SYSTEM.LOCK.BUSY', `another aiwf has held the lock for over ${patienceMs / 1000} seconds`, {
        details: { lock: join(repository.commonDir, 'aiwf', 'lock') },
      });
    }
    await pause(10 + Math.random() * 60);
  }
}
