import { type QueueFilters, queuedItems } from '../../backlog/queue/filters.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import type { Project } from '../../model/project/project.ts';
import { queryFrom } from '../../model/query/filters.ts';
import type { Claim } from '../../model/records/team.ts';
import { type Claimant, freeItems } from '../../team/claims/choose.ts';
import { cloneOf } from '../../team/claims/holder.ts';
import { readClaims } from '../../team/claims/live.ts';
import { isUnderWay, type Job, liveRuns, readJobs } from './jobs.ts';

export interface Candidate {
  entity: Entity;
  /** What an earlier run left of it. */
  earlier?: Job;
}

export interface Choice {
  /** What was interrupted comes first, then the queue's order. */
  candidates: Candidate[];
  /** Failed or finished earlier, and left as they are. */
  leftAlone: Job[];
  /** Records of items that have since been landed, released or taken by someone else. */
  outdated: Job[];
}

export async function chooseItems(
  project: Project,
  claimant: Claimant,
  input: QueueFilters & { retry?: boolean },
): Promise<Choice> {
  const repository = project.requireRepository();
  const [jobs, live] = [readJobs(repository), liveRuns(repository)];
  const isBusy = (job: Job): boolean => isUnderWay(job) && live.includes(job.run);
  const idle = jobs.filter((job) => !isBusy(job));
  const held = idle.length > 0 ? (await readClaims(project)).held : new Map<string, Claim>();

  function isStillOurs(job: Job): boolean {
    const [claim, entity] = [held.get(job.id), project.find(job.id)];
    // It has landed, but its worktree may be left.
    if (!claim) return job.phase === 'landing' && entity !== undefined && isTerminal(entity);
    const isSameClaim = job.phase === 'claiming' || (claim.actor === job.actor && claim.since <= job.since);
    return isSameClaim && claim.clone === cloneOf(repository) && [job.actor, claimant.holder].includes(claim.actor);
  }

  const ours = idle.filter(isStillOurs);
  const queued = ours.length > 0 ? queuedItems(project, input, await queryFrom(project, input, claimant.holder)) : [];
  const resumed = ours.flatMap((earlier) => {
    const entity = project.find(earlier.id);
    const isWanted = isUnderWay(earlier) || (input.retry && earlier.phase === 'failed');
    return entity && isWanted && (isTerminal(entity) || queued.includes(entity)) ? { entity, earlier } : [];
  });
  const free = (await freeItems(project, claimant, input)).filter(
    ({ id }) => !jobs.some((job) => job.id === id && isBusy(job)),
  );
  return {
    candidates: [...resumed, ...free.map((entity) => ({ entity }))],
    leftAlone: ours.filter((job) => !resumed.some(({ earlier }) => earlier === job)),
    outdated: idle.filter((job) => !ours.includes(job)),
  };
}
