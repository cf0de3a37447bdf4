import type { Overseer, Proposal } from '../../kernel/changes/overseer.ts';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { entityPart } from '../../model/entities/ids.ts';
import { HOOKS_FILE } from '../../model/project/layout.ts';
import { loadProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { AiwfError, refused } from '../../platform/errors/aiwf-error.ts';
import { requireRepository } from '../../platform/git/repository.ts';
import type { Happening } from '../events/event.ts';
import { type Item, itemsIn, statusChanges } from '../events/statuses.ts';
import { digestOf } from '../state.ts';
import { covers, type Gate, labelOf, secretsOf } from './entries.ts';
import { type Hooks, loadHooks, requireSound } from './load.ts';
import { causes, perform } from './perform.ts';
import { proposedBy } from './proposed.ts';
import { readTrust, TRUST_HINT, trustedAs } from './trusted.ts';

/** One run of a gate. */
interface Trial {
  key: string;
  gate: Gate;
  happenings: Happening[];
}

const FORCE_HINT = "Mend that and try again. A human can pass a gate with `aiwf promote … --force --reason '…'`";

/** Without a sound file there is no telling what is covered, so every step to another status is. */
const ANY_STEP: Gate = { on: ['promote', 'cancel'], run: HOOKS_FILE, once: true };

function trialsOf({ repository }: Hooks, gates: readonly Gate[], all: readonly Happening[]): Trial[] {
  return gates.flatMap((gate) => {
    const covered = all.filter((happening) => covers(gate, happening));
    const runs = gate.once && covered.length > 0 ? [covered] : covered.map((happening) => [happening]);
    return runs.map((happenings) => {
      const steps = happenings.map(({ id, to }) => [id, to]);
      return { key: digestOf(JSON.stringify([repository.root, gate, steps])), gate, happenings };
    });
  });
}

function describe({ happenings: [first, ...others] }: Trial): string {
  const step = first?.to ? `${first.id} to ${first.to}` : [first?.action, first?.id].filter(Boolean).join(' ');
  return others.length > 0 ? `${step} and ${others.length} more` : step;
}

const hasGates = ({ before, repository }: Hooks): boolean => before.length + readTrust(repository).gates.length > 0;

const untrusted = (need: string): AiwfError =>
  new AiwfError('USER.GATE.UNTRUSTED', `${need}, and ${HOOKS_FILE} is not trusted as it stands`, { hint: TRUST_HINT });

/** The runs that stand between some happenings and the plan. Throws where one of them may not be made. */
async function trialsDue(hooks: Hooks, happenings: readonly Happening[]): Promise<Trial[]> {
  if (hooks.problem && trialsOf(hooks, [ANY_STEP], happenings).length > 0) requireSound(hooks);
  const trials = trialsOf(hooks, hooks.before, happenings);
  const [first] = [...trials, ...trialsOf(hooks, readTrust(hooks.repository).gates, happenings)];
  if (!first || (await trustedAs(hooks))) return trials;
  throw untrusted(`a gate covers ${describe(first)}`);
}

async function pass(context: Context, hooks: Hooks, trial: Trial): Promise<void> {
  const { key, gate, happenings } = trial;
  const name = `the gate \`${labelOf(gate)}\``;
  if (causes().includes(key)) throw refused(`${name} itself asks for ${describe(trial)}, which it is there to judge`);
  context.onProgress?.({ label: `Gate for ${describe(trial)}: ${labelOf(gate)}` });
  const failure = await perform(context, gate, {
    happenings,
    causes: [...causes(), key],
    secrets: secretsOf(hooks.after),
  });
  if (!failure) return;
  if (failure.isCancelled) throw new AiwfError('EXECUTION.WORKFLOW.CANCELLED', `${name} was interrupted`);
  const message = `${name} refused ${describe(trial)}: ${failure.reason}\n${failure.output}`.trimEnd();
  throw new AiwfError('USER.GATE.FAILED', message, { hint: FORCE_HINT });
}

/** Runs the gates before the lock is taken, and sees under it that the change is still the one that they passed. */
export function gatekeeper(context: Context, hooks: Hooks): Overseer {
  const passed = new Set<string>();
  if (!hooks.problem && !hasGates(hooks)) return {};

  function noteForce({ change }: Proposal, happenings: readonly Happening[]): undefined {
    const labels = new Set(trialsOf(hooks, hooks.before, happenings).map(({ gate }) => labelOf(gate)));
    const notes = Array.from(labels, (label) => `Forced past the gate \`${label}\`.`);
    if (notes.length > 0) change.body = [change.body ?? [], notes.join('\n')].flat().join('\n\n');
  }

  return {
    async beforeLock(propose) {
      // Another verb may be halfway through its files. What is truly wrong is said under the lock.
      const proposal = await propose().catch(() => undefined);
      if (!proposal) return;
      const { happenings, isForced } = await proposedBy(proposal);
      for (const trial of isForced ? [] : await trialsDue(hooks, happenings)) {
        await pass({ ...context, ...proposal.identity }, hooks, trial);
        passed.add(trial.key);
      }
    },
    async beforeCommit(proposal) {
      const { happenings, isForced } = await proposedBy(proposal);
      if (isForced) return noteForce(proposal, happenings);
      for (const trial of await trialsDue(hooks, happenings)) {
        if (passed.has(trial.key)) continue;
        const message = `${describe(trial)} has yet to pass the gate \`${labelOf(trial.gate)}\``;
        if (!context.dryRun) throw refused(`the plan changed meanwhile, and ${message}`, 'Run the command again');
        proposal.change.warnings = [
          ...(proposal.change.warnings ?? []),
          { code: 'gate-ahead', severity: 'warning', message },
        ];
      }
    },
  };
}

/**
 * For work that reached a status by other means than a verb: runs, in the context's root, the gates of `before` for
 * each status that differs from it. `only` narrows that to an entity and its criteria.
 */
export async function passGates(context: Context, before: Project, only?: string): Promise<void> {
  const hooks = await loadHooks(before.requireRepository(), context);
  if (!hooks) return;
  const after = await loadProject(context.root);
  const itemsOf = ({ files }: Project): Item[] =>
    [...files.values()].flatMap(itemsIn).filter(({ id }) => !only || entityPart(id) === only);
  const happenings = statusChanges(itemsOf(before), itemsOf(after)).map((change) => ({ action: 'land', ...change }));
  const trials = await trialsDue(hooks, happenings);
  // A workflow is read from where it runs, so it has to be trusted there too.
  if (trials.some(({ gate }) => 'workflow' in gate))
    await trialsDue({ ...hooks, repository: after.requireRepository() }, happenings);
  for (const trial of trials) await pass(context, hooks, trial);
}

/** For work that is bound to meet the gates, and had better not begin if they could only refuse. */
export async function requireTrustedGates(context: Context): Promise<void> {
  const hooks = await loadHooks(await requireRepository(context.root), context);
  if (!hooks) return;
  requireSound(hooks);
  if (hasGates(hooks) && !(await trustedAs(hooks))) throw untrusted('there are gates');
}
