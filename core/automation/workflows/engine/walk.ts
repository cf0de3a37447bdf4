import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { type Ending, isLoop, type State } from '../definition/format.ts';
import { outputText } from '../definition/texts.ts';
import { filled } from '../language/references.ts';
import { success } from './attempt.ts';
import { type Enter, endless, passageOf, STEP_LIMIT } from './exits.ts';
import { runClosingHooks, runHooks } from './hooks.ts';
import { interruptibly } from './interruption.ts';
import { runLoop } from './loop.ts';
import { runParallel } from './parallel.ts';
import type { Outcome, Run, Status } from './run.ts';
import { runStep } from './step.ts';

const CLOSING_HOOKS = { success: 'workflow_end', failure: 'workflow_error', cancelled: 'workflow_cancel' } as const;

export interface End {
  status: Status;
  message?: string;
  /** Why it did not succeed. */
  error?: AiwfError;
}

const cancelled = (): End => ({
  status: 'cancelled',
  error: new AiwfError('EXECUTION.WORKFLOW.CANCELLED', 'the run was interrupted'),
});

/** A failure is blamed on the state that led to it, if that one failed. */
function endAt(run: Run, ending: Ending, last: Outcome | undefined): End {
  const message = ending.message && run.mask(filled(ending.message, run.lookup)).trim();
  if (ending.status === 'success') return { status: 'success', message };
  const cause = last?.error;
  const error = cause
    ? new AiwfError(cause.code, message ? `${message} (${cause.message})` : cause.message, cause.facts)
    : new AiwfError('EXECUTION.WORKFLOW.FAILED', message || `the run ended in failure at '${run.currentState}'`);
  return { status: 'failure', message, error };
}

const enter: Enter = async (run, name, signal) => {
  run.currentState = name;
  const state = run.workflow.states.get(name) as State;
  if (state.type === 'terminal') return { outcome: { ...success(), name, attempts: 0 }, next: state };
  if (isLoop(state)) return runLoop(run, name, state, signal, enter);
  const outcome = await (state.type === 'parallel'
    ? runParallel(run, name, state, signal)
    : runStep(run, name, state, signal));
  return passageOf(run, state, outcome);
};

async function walk(run: Run, signal: AbortSignal): Promise<End> {
  const { initial, states, hooks } = run.workflow;
  const stopped = await runHooks(run, 'the workflow_start hook', hooks.workflow_start, signal);
  if (stopped) return stopped.error ? { status: 'failure', error: stopped.error } : cancelled();

  let next: string | Ending = initial;
  let last: Outcome | undefined;
  for (let steps = 0; typeof next === 'string'; steps++) {
    const isTerminal: boolean = states.get(next)?.type === 'terminal';
    if (steps === STEP_LIMIT && !isTerminal) return { status: 'failure', error: endless('the run', next) };
    const passage = await enter(run, next, signal);
    if (signal.aborted) return cancelled();
    if (!isTerminal) last = passage.outcome;
    next = passage.next ?? { status: 'success' };
  }
  return endAt(run, next, last);
}

/** Takes a sound workflow from its first state to its end, and runs the hooks for that end. */
export async function runToEnd(run: Run, signal: AbortSignal): Promise<End> {
  const end = await walk(run, signal);
  if (end.error) run.failure = { name: run.currentState, exitCode: 1, ...run.failure, error: end.error };
  const event = CLOSING_HOOKS[end.status];
  const hooks = run.workflow.hooks[event];
  if (hooks.length > 0) await interruptibly((again) => runClosingHooks(run, `the ${event} hook`, hooks, again));
  return end;
}

export const outputsOf = (run: Run): Record<string, string> =>
  Object.fromEntries(run.workflow.outputs.map(({ name, from }) => [name, filled(outputText(from), run.lookup)]));
