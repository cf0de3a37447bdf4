import { actorFromEmail, configuredEmail, requireActor } from '../../model/history/actor.ts';
import type { Trailer } from '../../model/history/commit.ts';
import { readProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { requireRepository } from '../../platform/git/repository.ts';
import { refuseOldGit } from '../../platform/git/version.ts';
import { admit, checkActor, scopeEndings } from '../provenance/allow.ts';
import type { AgentRule, Context, Report } from '../verbs/declaration.ts';
import { carriedEdits } from './carried-edits.ts';
import type { Change, Plan } from './change.ts';
import type { Lock } from './lock.ts';
import { commitMessage, subjectLine } from './message.ts';
import type { Proposal } from './overseer.ts';
import { withLock } from './recover.ts';
import { transact } from './transaction.ts';
import { type Travel, travel } from './travel.ts';
import { validate } from './validate.ts';

/** What every changing verb adds to its own result. */
export interface Committed {
  /** Of the last commit; with nothing to do, a note that says so. */
  subject: string;
  /** Of all the commits, when there are several. */
  subjects?: string[];
  /** In a preview, what would be done. */
  planned?: { moves: { from: string; to: string }[]; writes: string[]; deletes: string[] };
}

/** What `undo` and `redo` plan in place of a commit. */
export interface Journey<Result> extends Change<Result> {
  travel: Travel;
}

export interface ChangeRequest<Result> {
  /** The command, for messages. */
  name: string;
  agents: AgentRule;
  /** For a caller that holds it already. */
  lock?: Lock;
  plan(project: Project): Plan<Result> | Promise<Plan<Result> | Journey<Result>>;
}

function preview({ moves = [], writes = [] }: Change<unknown>): Committed['planned'] {
  const paths = (deleted: boolean): string[] =>
    writes.filter(({ text }) => (text === null) === deleted).map(({ path }) => path);
  return { moves: [...moves], writes: paths(false), deletes: paths(true) };
}

/**
 * The one way that a plan changes: take the lock, load the project, ask the verb what it wants, judge the result and
 * the actor, then commit or roll back. A dry run does the same, short of the lock and the commit.
 */
export async function commit<Result>(
  context: Context,
  request: ChangeRequest<Result>,
): Promise<Report<Result & Committed>> {
  const { root } = context;
  if (context.actor !== undefined) requireActor(context.actor);
  const repository = await requireRepository(root);
  await refuseOldGit(repository);
  // Git answers while the files are read. If it cannot, there is no email.
  const email = context.actor ? undefined : configuredEmail(root).catch(() => undefined);

  const overseers = await context.above.overseers(repository, context);

  async function propose() {
    const project = await readProject(root, repository);
    context.onPhase?.('load');
    const plan = await request.plan(project);
    context.onPhase?.('plan');
    const actor = requireActor(context.actor ?? plan.actor ?? actorFromEmail(await email));
    const identity = { actor, principal: context.principal?.trim() };
    checkActor(identity, request.agents, request.agents === 'never' ? `run \`aiwf ${request.name}\`` : plan.humanOnly);
    if ('unchanged' in plan) return { plan };
    const [carried] = await Promise.all([
      'travel' in plan ? [] : carriedEdits(repository, plan),
      validate(project, plan),
    ]);
    if (carried.length > 0) plan.warnings = [...(plan.warnings ?? []), ...carried];
    const provenance = await admit(project, plan, identity, request.agents);
    context.onPhase?.('validate');
    return { plan, provenance, proposal: { project, change: plan, identity } };
  }

  async function apply(lock: Lock, { project, change }: Proposal, provenance: Trailer[]): Promise<string> {
    provenance.push(...(await scopeEndings(project, change.closes)));
    let hash = '';
    for (const step of change.steps ?? [change]) {
      const message = commitMessage(step, provenance, project.config.subjectPattern);
      const work = (): Promise<string> => transact(repository, lock, step, message);
      hash = await (context.whileCommitting?.(work) ?? work());
    }
    return hash;
  }

  async function run(lock?: Lock): Promise<Report<Result & Committed>> {
    context.onPhase?.(lock ? 'lock' : 'prepare');
    const { plan, provenance, proposal } = await propose();
    const answer = (own: Committed, metadata = {}): Report<Result & Committed> => ({
      result: { ...(plan.result as Result), ...own },
      metadata: { ...plan.metadata, ...metadata },
      findings: 'warnings' in plan ? plan.warnings : undefined,
    });
    if (!proposal) return answer({ subject: plan.unchanged });
    for (const overseer of overseers) if ((await overseer.beforeCommit?.(proposal)) === 'plan again') return run(lock);
    const pattern = 'travel' in plan ? undefined : proposal.project.config.subjectPattern;
    const subjects = plan.steps?.map(({ subject }) => subjectLine(subject, pattern));
    const outcome = { subject: subjects?.at(-1) ?? subjectLine(plan.subject, pattern), subjects };
    if (!lock) return answer({ ...outcome, planned: preview(plan) });

    const hash = await ('travel' in plan ? travel(repository, lock, plan.travel) : apply(lock, proposal, provenance));
    context.onPhase?.('commit');
    for (const overseer of overseers) await overseer.afterCommit?.(proposal);
    return answer(outcome, { commit_sha: hash });
  }

  if (context.dryRun) return run();
  for (const overseer of overseers) await overseer.beforeLock?.(async () => (await propose()).proposal);
  return withLock(repository, run, request.lock);
}
