import type { Overseer, Proposal } from '../../kernel/changes/overseer.ts';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { readLog } from '../../model/history/commit.ts';
import { HOOKS_FILE } from '../../model/project/layout.ts';
import { readProject } from '../../model/project/load.ts';
import { groupBy } from '../../platform/collections/group-by.ts';
import { asAiwfError } from '../../platform/errors/aiwf-error.ts';
import { environment } from '../../platform/git/git.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { eventsOf, type PlanEvent } from '../events/event.ts';
import { digestOf } from '../state.ts';
import { type AfterEntry, covers, secretsOf, targetOf } from './entries.ts';
import type { Hooks } from './load.ts';
import { Lane, lastingRoot } from './outbox.ts';
import { causes } from './perform.ts';
import { TRUST_HINT, trustedAs } from './trusted.ts';

/** The events of the commits that were just made. Those of `undo` are its commit's, the other way round. */
async function eventsAfter({ project, change, identity }: Proposal): Promise<PlanEvent[]> {
  const { travel } = change;
  const range = [`--max-count=${change.steps?.length ?? 1}`, travel?.commit ?? 'HEAD'];
  const commits = await readLog(project.root, ['--reverse', ...range]);
  if (travel?.direction !== 'undo') return eventsOf(await readProject(project.root, project.repository), commits);
  const undoing = {
    action: 'undo',
    time: new Date().toISOString(),
    principal: undefined,
    forced: undefined,
    ...identity,
  };
  return (await eventsOf(project, commits)).map((event) => ({ ...event, ...undoing, from: event.to, to: event.from }));
}

/** In a process of its own, which the verb does not wait for. A host that has no program to start does it on the side. */
async function startDelivery(context: Context, repository: Repository): Promise<void> {
  const [program, ...start] = context.program ?? [];
  if (!program) {
    const { deliverAll } = await import('./deliver.ts');
    return void deliverAll({ ...context, signal: undefined }, repository).catch(() => {});
  }
  const { spawn } = await import('node:child_process');
  const options = { cwd: lastingRoot(repository), env: environment(), detached: true, stdio: 'ignore' } as const;
  spawn(program, [...start, 'hooks', 'deliver', '--retry', '--root=.'], options)
    .on('error', () => {})
    .unref();
}

/** Puts a change's events in the outbox for the `after` entries that want them. Nothing here can fail the verb. */
export function announcer(context: Context, hooks: Hooks): Overseer {
  const { repository, after, problem } = hooks;
  const keyOf = (entry: AfterEntry): string => digestOf(`${repository.commonDir} ${targetOf(entry)}`);

  /** Gives a warning, if there is one. */
  async function announce(proposal: Proposal): Promise<{ message: string; hint?: string } | undefined> {
    if (after.length === 0) return problem;
    const events = await eventsAfter(proposal);
    const due = events.flatMap((event) =>
      after.flatMap((entry) => (covers(entry, event) && !causes().includes(keyOf(entry)) ? { entry, event } : [])),
    );
    if (due.length > 0) {
      const trust = await trustedAs(hooks);
      if (!trust) return { message: `${HOOKS_FILE} is not trusted as it stands, so it was skipped`, hint: TRUST_HINT };
      const common = { root: repository.root, trust, secrets: secretsOf(after) };
      for (const [target, own] of groupBy(due, ({ entry }) => [targetOf(entry)])) {
        const deliveries = own.map((each) => ({ ...each, ...common, causes: [...causes(), keyOf(each.entry)] }));
        Lane.of(repository, target).add(deliveries);
      }
    }
    if (Lane.all(repository).some((lane) => lane.waiting().length > 0)) await startDelivery(context, repository);
    return undefined;
  }

  return {
    async afterCommit(proposal) {
      const { change } = proposal;
      const warning = await announce(proposal).catch((error) => ({ message: asAiwfError(error).message }));
      if (warning)
        change.warnings = [...(change.warnings ?? []), { code: 'hooks-skipped', severity: 'warning', ...warning }];
    },
  };
}
