import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errnoOf } from '../../platform/errors/aiwf-error.ts';
import type { Repository } from '../../platform/git/repository.ts';
import type { PlanEvent } from '../events/event.ts';
import { digestOf, readState, sharedPath, writeState } from '../state.ts';
import type { AfterEntry } from './entries.ts';

/** One event on its way to one entry. */
export interface Delivery {
  /** The same at every attempt, so that a receiver can tell a repeat. */
  id: string;
  entry: AfterEntry;
  event: PlanEvent;
  /** Where the change was made. */
  root: string;
  /** The digest under which the entry was trusted. */
  trust: string;
  causes: readonly string[];
  secrets: readonly string[];
}

export interface Setback {
  target: string;
  time: string;
  /** In a row. */
  attempts: number;
  reason: string;
  output?: string;
}

const NUMBERED = /^\d+\.json$/;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    if (errnoOf(error) === 'ENOENT') return [];
    throw error;
  }
}

/** The main checkout, which outlives the worktrees. */
export const lastingRoot = ({ commonDir, prefix, root }: Repository): string =>
  basename(commonDir) === '.git' && existsSync(join(dirname(commonDir), prefix))
    ? join(dirname(commonDir), prefix)
    : root;

const outboxOf = (repository: Repository): string => join(sharedPath(repository, 'hooks'), 'outbox');

/** What waits for one address, command or workflow, a file each and in order. One lane never holds up another. */
export class Lane {
  constructor(readonly folder: string) {}

  static of = (repository: Repository, target: string): Lane => new Lane(join(outboxOf(repository), digestOf(target)));

  static all = (repository: Repository): Lane[] =>
    namesIn(outboxOf(repository)).flatMap((name) =>
      name.startsWith('.') ? [] : new Lane(join(outboxOf(repository), name)),
    );

  /** The files, oldest first. */
  waiting(): string[] {
    return namesIn(this.folder).flatMap((name) => (NUMBERED.test(name) ? join(this.folder, name) : []));
  }

  /** The caller holds the repository's lock, which is what keeps the order that of the commits. */
  add(deliveries: readonly Omit<Delivery, 'id'>[]): void {
    const last = Number.parseInt(namesIn(this.folder).findLast((name) => NUMBERED.test(name)) ?? '0', 10);
    for (const [index, delivery] of deliveries.entries()) {
      const name = `${String(last + 1 + index).padStart(12, '0')}.json`;
      writeState(join(this.folder, name), { id: `msg_${randomUUID()}`, ...delivery });
    }
  }

  /** The latest failure, until something is delivered. */
  get setback(): Setback | undefined {
    return readState(join(this.folder, 'setback.json'));
  }

  set setback(setback: Setback | undefined) {
    if (setback) writeState(join(this.folder, 'setback.json'), setback);
    else rmSync(join(this.folder, 'setback.json'), { force: true });
  }
}
