import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { leaveTicket, liveTickets, type Ticket } from '../../kernel/changes/lock-ticket.ts';
import { makeFolder } from '../../platform/documents/shared-folder.ts';
import { attempt } from '../../platform/errors/attempt.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { readState, sharedPath, writeState } from '../state.ts';

const UNDER_WAY = ['claiming', 'working', 'landing'] as const;

/** What `aiwf work` has done about one item. It is deleted when the item lands. */
export interface Job {
  id: string;
  title: string;
  /** The agent that holds the claim. */
  actor: string;
  /** The ticket of the run that took it up last, and that run's worker. */
  run: string;
  worker: number;
  /** `finished` is left on its branch because of `--no-land`. */
  phase: (typeof UNDER_WAY)[number] | 'failed' | 'finished';
  since: string;
  branch?: string;
  worktree?: string;
  /** Why it failed, this time or the last. */
  reason?: string;
}

export const isUnderWay = ({ phase }: Job): boolean => UNDER_WAY.some((each) => each === phase);

export const workFolder = (repository: Repository): string => sharedPath(repository, 'work');

const fileOf = (repository: Repository, id: string, ending: string): string =>
  join(workFolder(repository), `${encodeURIComponent(id)}.${ending}`);

export const logOf = (repository: Repository, id: string): string => fileOf(repository, id, 'log');

export const saveJob = (repository: Repository, job: Job): void => writeState(fileOf(repository, job.id, 'json'), job);

export const dropJob = (repository: Repository, id: string): void =>
  rmSync(fileOf(repository, id, 'json'), { force: true });

/** The claim and the branch are the truth, so a record that cannot be read only leaves its item to a human. */
export function readJobs(repository: Repository): Job[] {
  const folder = workFolder(repository);
  return (attempt(() => readdirSync(folder)) ?? [])
    .filter((name) => name.endsWith('.json'))
    .flatMap((name) => attempt(() => readState<Job>(join(folder, name))) ?? [])
    .filter(({ id, since }) => id && since);
}

const runsFolder = (repository: Repository): string => join(workFolder(repository), 'runs');

/** Tells other processes that this run is alive, for exactly as long as it is. */
export function announceRun(repository: Repository): Ticket {
  makeFolder(runsFolder(repository));
  return leaveTicket(runsFolder(repository));
}

export const liveRuns = (repository: Repository): string[] => attempt(() => liveTickets(runsFolder(repository))) ?? [];
