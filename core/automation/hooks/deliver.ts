import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { type Lock, takeLockIn } from '../../kernel/changes/lock.ts';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { type Repository, requireRepository } from '../../platform/git/repository.ts';
import { readState } from '../state.ts';
import { labelOf } from './entries.ts';
import { loadHooks } from './load.ts';
import { type Delivery, Lane, lastingRoot } from './outbox.ts';
import { perform } from './perform.ts';
import { post } from './post.ts';
import { readTrust, trustedAs } from './trusted.ts';

/** After these, what still waits is left for the next change, or for `hooks deliver`. */
const RETRY_PAUSES_MS = [1000, 4000, 15_000, 60_000];

/** Enough for two that arrive together to settle which goes first. */
const BRIEF_PATIENCE_MS = 300;
const LONG_PATIENCE_MS = 60_000;

const UNTRUSTED = { reason: 'its entry is no longer trusted', stays: true };

interface Miss {
  reason: string;
  output?: string;
  /** A post is tried until it is taken. A command has had its turn, and may not be safe to repeat. */
  stays: boolean;
}

async function attempt(context: Context, repository: Repository, delivery: Delivery): Promise<Miss | undefined> {
  const { entry, event, causes, secrets } = delivery;
  if (!readTrust(repository).digests.includes(delivery.trust)) return UNTRUSTED;
  if ('post' in entry) {
    const reason = await post(entry, delivery);
    return reason === undefined ? undefined : { reason, stays: true };
  }
  const root = existsSync(delivery.root) ? delivery.root : lastingRoot(repository);
  if ('workflow' in entry) {
    // It is read only now, and may have changed since the event.
    const hooks = await loadHooks(await requireRepository(root), context);
    const names = hooks?.after.some((each) => 'workflow' in each && each.workflow === entry.workflow);
    if (!hooks || !names || !(await trustedAs(hooks))) return UNTRUSTED;
  }
  const { actor, principal } = event;
  const own = { ...context, root, cwd: root, actor, principal, whileCommitting: undefined };
  const failure = await perform(own, entry, { happenings: [event], causes, secrets });
  return failure && { ...failure, stays: failure.isCancelled === true };
}

/** A lock like the repository's, but of a lane's own. */
const lockIn = ({ folder }: Lane, name: string, patience: number): Promise<Lock | undefined> =>
  takeLockIn(join(folder, name), patience).catch((error) => {
    if (error instanceof AiwfError && error.code === 'SYSTEM.LOCK.BUSY') return undefined;
    throw error;
  });

interface Round {
  delivered: number;
  isStuck: boolean;
}

/** Works through a lane until it is empty or stuck, unless another process is at it. */
async function drain(context: Context, repository: Repository, lane: Lane, patience: number): Promise<Round> {
  let delivered = 0;
  // Whoever found the lock taken has left its event to us, so the lane is looked at again after each release.
  while (lane.waiting().length > 0) {
    const lock = await lockIn(lane, 'sending', patience);
    if (!lock) break;
    try {
      for (const file of lane.waiting()) {
        const delivery = readState<Delivery>(file);
        if (!delivery) continue;
        const miss = await attempt(context, repository, delivery);
        const [target, time] = [labelOf(delivery.entry), new Date().toISOString()];
        const attempts = (lane.setback?.attempts ?? 0) + 1;
        lane.setback = miss && { target, time, attempts, reason: miss.reason, output: miss.output || undefined };
        if (miss?.stays) return { delivered, isStuck: true };
        rmSync(file, { force: true });
        if (!miss) delivered++;
      }
    } finally {
      lock.release();
    }
  }
  return { delivered, isStuck: false };
}

/** However many verbs find a lane stuck, one process stays behind to try it again. */
async function persist(context: Context, repository: Repository, lane: Lane): Promise<number> {
  let { delivered, isStuck } = await drain(context, repository, lane, BRIEF_PATIENCE_MS);
  const lock = isStuck ? await lockIn(lane, 'retrying', BRIEF_PATIENCE_MS) : undefined;
  try {
    for (const wait of lock ? RETRY_PAUSES_MS : []) {
      if (!isStuck) break;
      await pause(wait);
      const round = await drain(context, repository, lane, BRIEF_PATIENCE_MS);
      [delivered, isStuck] = [delivered + round.delivered, round.isStuck];
    }
  } finally {
    lock?.release();
  }
  return delivered;
}

/** Tries all that waits, and says how much was delivered. */
export async function deliverAll(context: Context, repository: Repository, { retry = false } = {}): Promise<number> {
  const counts = await Promise.all(
    Lane.all(repository).map(async (lane) =>
      retry ? persist(context, repository, lane) : (await drain(context, repository, lane, LONG_PATIENCE_MS)).delivered,
    ),
  );
  return counts.reduce((sum, count) => sum + count, 0);
}
