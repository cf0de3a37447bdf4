import {
  closeSync,
  constants,
  futimesSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { errnoOf } from '../../platform/errors/aiwf-error.ts';

// A process id proves nothing, since a sandbox has a process table of its own. A ticket is a named pipe that its owner
// keeps open: the kernel closes it when the owner dies, and tells anyone who can reach the file whether it is open.
// No name is ever reused, so anyone may delete a dead ticket without a race.

/** Where the kernel cannot tell, as of another machine or on a disk with no pipes, the owner must touch its ticket. */
export const LAPSE_MS = 60_000;
const TOUCH_EVERY_MS = 2000;

const { O_CREAT, O_NONBLOCK, O_RDONLY, O_WRONLY } = constants;
const DRAFT = '.';

const randomName = (): string => Math.random().toString(36).slice(2);

function kernelName(): string {
  if (process.platform !== 'linux') return encodeURIComponent(hostname());
  try {
    return readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').trim();
  } catch {
    return randomName();
  }
}

const KERNEL = kernelName();

/** A pipe is the same pipe only to one kernel, and through one mount of its disk. */
const placeOf = ({ dev }: { dev: number }): string => `${KERNEL}.${dev}`;

function isOpen(pipe: string): boolean | undefined {
  try {
    closeSync(openSync(pipe, O_WRONLY | O_NONBLOCK));
    return true;
  } catch (error) {
    return ['ENXIO', 'ENOENT'].includes(errnoOf(error) ?? '') ? false : undefined;
  }
}

function isLive(folder: string, name: string): boolean {
  const stats = statSync(join(folder, name), { throwIfNoEntry: false });
  if (!stats) return false;
  const canAsk = stats.isFIFO() && !name.startsWith(DRAFT) && name.split('@')[1] === placeOf(statSync(folder));
  return (canAsk ? isOpen(join(folder, name)) : undefined) ?? Date.now() - stats.mtimeMs < LAPSE_MS;
}

/** The names of the tickets whose owners may be alive. The others are deleted. */
export function liveTickets(folder: string): string[] {
  return readdirSync(folder).filter((name) => {
    if (isLive(folder, name)) return !name.startsWith(DRAFT);
    rmSync(join(folder, name), { force: true });
    return false;
  });
}

export interface Ticket {
  name: string;
  /** The ticket is live for as long as any process has this open. */
  descriptor: number;
  withdraw(): void;
}

export function leaveTicket(folder: string): Ticket {
  const name = `${process.pid}@${placeOf(statSync(folder))}@${randomName()}`;
  // Under its own name, a pipe that is not open yet would look dead.
  const draft = join(folder, DRAFT + name);
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  spawnSync('mkfifo', ['-m', '666', draft], { stdio: 'ignore', env: { PATH: `/usr/bin:/bin:${process.env.PATH}` } });
  const descriptor = openSync(draft, O_RDONLY | O_NONBLOCK | O_CREAT);
  renameSync(draft, join(folder, name));
  const touching = setInterval(() => {
    try {
      futimesSync(descriptor, new Date(), new Date());
    } catch {
      // It was taken for dead and deleted, which the owner learns when it confirms the lock.
    }
  }, TOUCH_EVERY_MS).unref();
  let isWithdrawn = false;
  return {
    name,
    descriptor,
    withdraw() {
      if (isWithdrawn) return;
      isWithdrawn = true;
      clearInterval(touching);
      rmSync(join(folder, name), { force: true });
      closeSync(descriptor);
    },
  };
}
