import { withLock } from '../../kernel/changes/recover.ts';
import { readProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { asAiwfError } from '../../platform/errors/aiwf-error.ts';
import { timestamp } from '../../platform/text/age.ts';
import { Assignment, type Ending } from './assignment.ts';
import type { Choice } from './choose.ts';
import { Commentary } from './commentary.ts';
import { announceRun, dropJob, type Job, saveJob } from './jobs.ts';
import type { Shift } from './shift.ts';

/** An agent that is logged out or out of credit would otherwise claim the whole queue, and fail all of it. */
const MOST_FAILURES_IN_A_ROW = 10;

interface Orders {
  workers: number;
  maxItems: number;
  choose(project: Project): Promise<Choice>;
}

interface Drained {
  /** In the order in which they ended. */
  ended: Map<Assignment, Ending>;
  stopped?: string;
}

/** Keeps the workers busy until no item is ready and none is under way that could make one so. */
export async function drain(shift: Shift, { workers, maxItems, choose }: Orders): Promise<Drained> {
  const { repository, context, hand, inTurn } = shift;
  const ticket = announceRun(repository);
  const busy = new Map<Assignment, Promise<void>>();
  const ended = new Map<Assignment, Ending>();
  const commentary = new Commentary(shift, workers, busy, ended);
  let stopped: string | undefined;
  let failuresInARow = 0;

  /** Under the lock, so that two runs do not take up one item. */
  async function assign(): Promise<Assignment[]> {
    const { candidates, outdated } = await choose(await readProject(context.root, repository));
    for (const { id } of outdated) dropJob(repository, id);
    const tried = new Set([...busy.keys(), ...ended.keys()].map(({ job }) => job.id));
    const room = maxItems - busy.size - [...ended.values()].filter((ending) => ending !== 'taken').length;
    const idle = Array.from({ length: workers }, (_, index) => index + 1).filter(
      (worker) => ![...busy.keys()].some(({ job }) => job.worker === worker),
    );
    const chosen = candidates.filter(({ entity }) => !tried.has(entity.id)).slice(0, Math.min(room, idle.length));
    return chosen.map(({ entity: { id, title }, earlier }, index) => {
      const phase = earlier && earlier.phase !== 'failed' ? earlier.phase : 'claiming';
      const taken = { run: ticket.name, worker: idle[index] ?? 0, phase, since: timestamp() };
      const job: Job = { id, title, actor: hand.actor, ...earlier, ...taken };
      saveJob(repository, job);
      return new Assignment(shift, job, earlier);
    });
  }

  const stop = (error: unknown): void => {
    stopped ??= asAiwfError(error).message;
  };

  async function see(assignment: Assignment): Promise<void> {
    commentary.began(assignment);
    const ending = await assignment.carryOut().catch((error): Ending => {
      stop(error);
      return 'interrupted';
    });
    busy.delete(assignment);
    ended.set(assignment, ending);
    commentary.ended(assignment, ending);
    failuresInARow = ending === 'failed' ? failuresInARow + 1 : 0;
    if (failuresInARow === MOST_FAILURES_IN_A_ROW) stopped ??= `${MOST_FAILURES_IN_A_ROW} items failed in a row`;
  }

  try {
    while (!stopped && !context.signal.aborted) {
      const endedBefore = ended.size;
      const assignments = await inTurn(() => withLock(repository, assign)).catch(stop);
      for (const assignment of assignments ?? []) busy.set(assignment, see(assignment));
      // What ended while the queue was being read may have freed more.
      if (ended.size > endedBefore) continue;
      if (busy.size === 0) break;
      await Promise.race(busy.values());
    }
    await Promise.all(busy.values());
  } finally {
    commentary.close();
    ticket.withdraw();
  }
  return { ended, stopped: context.signal.aborted ? 'the run was interrupted' : stopped };
}
