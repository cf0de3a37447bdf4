import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { wasGivenUp } from '../../backlog/queue/roll-up.ts';
import { activeScopes } from '../../kernel/provenance/allow.ts';
import type { Context } from '../../kernel/verbs/declaration.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import { loadProject } from '../../model/project/load.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { asAiwfError, refused } from '../../platform/errors/aiwf-error.ts';
import { hintsFor } from '../../platform/errors/hints.ts';
import { LOCAL } from '../../platform/git/refs.ts';
import { resolveCommit } from '../../platform/git/repository.ts';
import { uncommittedFiles } from '../../platform/git/status.ts';
import { timestamp } from '../../platform/text/age.ts';
import type { Claimed } from '../../team/claims/claim.ts';
import { readClaims } from '../../team/claims/live.ts';
import type { Landed } from '../../team/merging/land/land.ts';
import { passGates } from '../hooks/gates.ts';
import { briefFor } from './brief.ts';
import { doItem } from './hand.ts';
import { dropJob, type Job, logOf, saveJob } from './jobs.ts';
import type { Shift } from './shift.ts';

export type Ending = 'landed' | 'finished' | 'failed' | 'interrupted' | 'taken';

/** One item on its way from the queue to the trunk. Each phase is recorded before it begins, and can be repeated. */
export class Assignment {
  lastLine = '';
  /** Of the trunk, once it has landed. */
  commit?: string;

  constructor(
    readonly shift: Shift,
    public job: Job,
    readonly earlier?: Job,
  ) {}

  async carryOut(): Promise<Ending> {
    const { context, repository, lands } = this.shift;
    const { id, actor } = this.job;
    try {
      this.#log(`── ${timestamp()} ${id} for ${actor}`);
      if (!(await this.#hasLanded())) {
        await this.#work(await this.#claim());
        this.#enter('landing');
        await this.#judge();
        if (!lands) return this.#enter('finished', { reason: undefined });
      }
      await this.#land();
      dropJob(repository, id);
      return 'landed';
    } catch (cause) {
      const error = asAiwfError(cause);
      // The record stays as it is, for the next run.
      if (context.signal.aborted) return 'interrupted';
      if (error.code === 'USER.PLAN.CLAIMED' && !this.earlier && this.job.phase === 'claiming') {
        dropJob(repository, id);
        return 'taken';
      }
      this.#enter('failed', { reason: error.message });
      this.#log([`✗ ${error.message}`, ...hintsFor(error)].join('\n  '));
      return 'failed';
    }
  }

  #log(text: string): void {
    appendFileSync(logOf(this.shift.repository, this.job.id), `${text}\n`);
    this.lastLine = text.trim() || this.lastLine;
  }

  #enter<Phase extends Job['phase']>(phase: Phase, facts: Partial<Job> = {}): Phase {
    this.job = { ...this.job, ...facts, phase, since: timestamp() };
    saveJob(this.shift.repository, this.job);
    return phase;
  }

  /** The human's context, in the item's worktree or else on the trunk, with what it prints going to the log. */
  #contextIn(root = this.shift.context.root): Shift['context'] {
    const onProgress: Context['onProgress'] = ({ label, total }) => total === undefined && this.#log(label);
    return { ...this.shift.context, root, cwd: root, onProgress };
  }

  get #root(): string {
    return join(this.job.worktree ?? '', this.shift.repository.prefix);
  }

  #run<Result>(verb: string, input: Record<string, unknown>, root?: string): Promise<Result> {
    const { context, inTurn } = this.shift;
    return inTurn(async () => {
      context.signal.throwIfAborted();
      return (await context.above.run(verb, input, this.#contextIn(root))).result as Result;
    });
  }

  async #hasLanded(): Promise<boolean> {
    if (this.earlier?.phase !== 'landing') return false;
    return isTerminal(requireEntity(await loadProject(this.shift.context.root), this.job.id));
  }

  /** Gives the plan as the item's worktree has it. */
  async #claim(): Promise<Project> {
    const { id, actor } = this.job;
    const held = this.earlier && (await readClaims(await loadProject(this.shift.context.root))).held.get(id);
    const holder = held?.actor ?? actor;
    const { path, branch } = await this.#run<Claimed>('claim', { id, worktree: true, for: holder });
    this.job = { ...this.job, worktree: path, branch };
    const project = await loadProject(this.#root);
    if (isTerminal(requireEntity(project, id))) return project;

    const { hand } = this.shift;
    if (holder !== hand.actor) {
      this.#enter('claiming');
      const reason = `Carry on the work that ${holder} began`;
      await this.#run('claim', { id, worktree: true, for: hand.actor, force: true, reason });
    }
    this.job = { ...this.job, actor: hand.actor };
    const isOwn = ({ agent, entity, state }: { agent: string; entity: string; state: string }): boolean =>
      agent === hand.actor && entity === id && state !== 'ended';
    if (!(await activeScopes(project)).all.some(isOwn))
      await this.#run('authorize', { id, to: hand.actor }, this.#root);
    return project;
  }

  /** Whether an interrupted run had got to the end of the work. A team's own workflow may go on after the item is closed. */
  async #wasDone(project: Project, entity: Entity): Promise<boolean> {
    const { phase, reason } = this.earlier ?? {};
    if (phase === 'landing') return true;
    if (phase !== 'working' || reason || this.shift.hand.replacement || !isTerminal(entity)) return false;
    return (await uncommittedFiles(project.requireRepository())).length === 0;
  }

  async #work(project: Project): Promise<void> {
    const { context, hand, path, trunk } = this.shift;
    const { id, reason } = this.job;
    const entity = requireEntity(project, id);
    if (await this.#wasDone(project, entity)) return;
    this.#enter('working');
    const earlier = reason ? `It failed: ${reason}` : this.earlier?.worktree && 'It was interrupted.';
    const asAgent = { ...this.#contextIn(this.#root), actor: hand.actor, principal: context.actor };
    await doItem(asAgent, hand, { id, path, brief: briefFor(project, entity, trunk, earlier) });
  }

  /** The gates are run again, since an agent may have set the status by hand, or committed more since. */
  async #judge(): Promise<void> {
    const { id } = this.job;
    const entity = requireEntity(await loadProject(this.#root), id);
    if (!isTerminal(entity)) throw refused(`the agent left it ${entity.status}`);
    if (wasGivenUp(entity))
      throw refused(`the agent gave it up as ${entity.status}`, `If you agree, run \`aiwf land ${id}\``);
    await passGates(this.#contextIn(this.#root), await loadProject(this.shift.context.root), id);
  }

  async #land(): Promise<void> {
    const { context, trunk } = this.shift;
    const { branch } = this.job;
    if (this.earlier && !(await resolveCommit(context.root, LOCAL + branch))) return;
    const { commit, kept } = await this.#run<Landed>('land', { work: branch });
    this.commit = commit;
    this.#log(`✓ landed on ${trunk}${kept ? `, but its worktree stays: ${kept}` : ''}`);
  }
}
