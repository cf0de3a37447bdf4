import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { attempt } from '../../platform/errors/attempt.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { isUnderWay, type Job, liveRuns, logOf, readJobs } from './jobs.ts';

const TAIL_BYTES = 8192;

export interface Worker extends Omit<Job, 'phase'> {
  phase: Job['phase'] | 'interrupted';
  log: string;
  /** The last lines of the log. */
  tail: string[];
}

function tailOf(path: string): string[] {
  const file = openSync(path, 'r');
  try {
    const start = Math.max(0, fstatSync(file).size - TAIL_BYTES);
    const bytes = Buffer.alloc(TAIL_BYTES);
    const lines = bytes
      .toString('utf8', 0, readSync(file, bytes, 0, TAIL_BYTES, start))
      .trimEnd()
      .split('\n');
    return start > 0 && lines.length > 1 ? lines.slice(1) : lines;
  } finally {
    closeSync(file);
  }
}

/** What the workers of this clone are doing, and what they have left behind. It needs no git process. */
export function readWorkers(repository: Repository): Worker[] {
  const jobs = readJobs(repository);
  const live = jobs.length > 0 ? liveRuns(repository) : [];
  return jobs.map((job) => {
    const log = logOf(repository, job.id);
    const phase = isUnderWay(job) && !live.includes(job.run) ? 'interrupted' : job.phase;
    return { ...job, phase, log, tail: attempt(() => tailOf(log)) ?? [] };
  });
}
