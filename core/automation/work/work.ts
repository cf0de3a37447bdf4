import { setTimeout as pause } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { QueueFilters } from '../../backlog/queue/filters.ts';
import { checkActor } from '../../kernel/provenance/allow.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { resolveActor } from '../../model/history/actor.ts';
import { loadProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { trunksOf } from '../../model/project/trunk.ts';
import { invalid, refused } from '../../platform/errors/aiwf-error.ts';
import { plural } from '../../platform/text/words.ts';
import { seatHere } from '../../team/claims/seat.ts';
import { requireTrustedGates } from '../hooks/gates.ts';
import { interruptibly } from '../workflows/engine/interruption.ts';
import { GRACE_MS } from '../workflows/engine/process.ts';
import type { Assignment, Ending } from './assignment.ts';
import { type Choice, chooseItems } from './choose.ts';
import { drain } from './crew.ts';
import { chooseHand, type HandInput, pathWithSelf } from './hand.ts';
import { type Job, logOf } from './jobs.ts';

const MOST_WORKERS = 64;

interface WorkInput extends HandInput, QueueFilters {
  workers?: number;
  maxItems?: number;
  retry?: boolean;
  noLand?: boolean;
}

export interface WorkedItem extends Pick<Job, 'id' | 'title' | 'branch' | 'worktree' | 'reason'> {
  log: string;
  /** The trunk, once the item had landed. */
  commit?: string;
}

export interface Worked extends Record<Exclude<Ending, 'taken'>, WorkedItem[]> {
  /** How many ended in each way, in words. */
  subject: string;
  /** What earlier runs left, and this one did not take up. */
  left: (WorkedItem & Pick<Job, 'phase'>)[];
  /** Why the run ended before the queue did. */
  stopped?: string;
  /** Only in a dry run. */
  planned?: { actor: string; command: readonly string[]; items: { id: string; title: string; resumed: boolean }[] };
}

async function requireOnTrunk(project: Project): Promise<string> {
  const [{ branch: trunk }, { branch }] = await Promise.all([trunksOf(project), seatHere(project.requireRepository())]);
  if (branch === trunk) return trunk;
  throw refused(
    `work starts from ${trunk} and lands there, but this checkout is on ${branch || 'no branch'}`,
    `Run it where ${trunk} is checked out`,
  );
}

export async function work(caller: Context, input: WorkInput): Promise<Report<Worked>> {
  const { workers = 1, maxItems = Number.POSITIVE_INFINITY } = input;
  if (workers < 1 || workers > MOST_WORKERS) throw invalid(`--workers must be between 1 and ${MOST_WORKERS}`);
  if (maxItems < 1) throw invalid('--max-items must be at least 1');
  const project = await loadProject(caller.root);
  const repository = project.requireRepository();
  const actor = await resolveActor(caller.root, caller.actor);
  checkActor({ actor }, 'never', 'run `aiwf work`');
  const hand = chooseHand(caller, input);
  const trunk = await requireOnTrunk(project);
  await requireTrustedGates(caller);
  if (hand.replacement) caller.onProgress?.({ label: `Each item is done by the workflow ${hand.replacement}` });

  const choose = (now: Project): Promise<Choice> => chooseItems(now, { actor, holder: hand.actor }, input);
  const itemOf = ({ id, title, branch, worktree, reason }: Job): WorkedItem => ({
    id,
    title,
    branch,
    worktree,
    reason,
    log: logOf(repository, id),
  });
  const { candidates, leftAlone } = await choose(project);
  const left = leftAlone.map((job) => ({ ...itemOf(job), phase: job.phase }));
  if (caller.dryRun) {
    const items = candidates
      .slice(0, maxItems)
      .map(({ entity: { id, title }, earlier }) => ({ id, title, resumed: earlier !== undefined }));
    const planned = { actor: hand.actor, command: hand.command, items };
    return {
      result: {
        subject: `${plural(items.length, 'item')} could start`,
        landed: [],
        finished: [],
        failed: [],
        interrupted: [],
        left,
        planned,
      },
    };
  }

  // The agents of a run that was killed a moment ago have this long to end.
  if (candidates.some(({ earlier }) => earlier?.phase === 'working')) await pause(GRACE_MS);
  const shared = {
    repository,
    trunk,
    hand,
    path: pathWithSelf(repository, caller),
    lands: !input.noLand,
    inTurn: pLimit(1),
  };
  const { ended, stopped } = await interruptibly(
    (signal) => drain({ ...shared, context: { ...caller, actor, signal } }, { workers, maxItems, choose }),
    caller.signal,
  );

  const all = (wanted: Ending): Assignment[] => [...ended].flatMap(([one, ending]) => (ending === wanted ? one : []));
  const endings = {
    landed: all('landed').map(({ job, commit }) => ({
      ...itemOf(job),
      worktree: undefined,
      reason: undefined,
      commit,
    })),
    finished: all('finished').map(({ job }) => itemOf(job)),
    failed: all('failed').map(({ job }) => itemOf(job)),
    interrupted: all('interrupted').map(({ job }) => itemOf(job)),
  };
  const counts = Object.entries(endings).flatMap(([word, { length }]) => (length > 0 ? `${length} ${word}` : []));
  const subject = counts.join(', ') || 'No ready item is free.';
  return { result: { subject, ...endings, left, stopped }, exit: stopped || endings.failed.length > 0 ? 1 : 0 };
}
