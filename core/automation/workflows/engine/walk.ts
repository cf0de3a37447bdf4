import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import type { Ending, Parallel, State, Step } from '../definition/format.ts';
import { parseCondition } from '../language/conditions.ts';
import { filled } from '../language/references.ts';
import { runClosingHooks, runHooks } from './command.ts';
import { interruptibly } from './interruption.ts';
import { runParallel } from './parallel.ts';
import type { Outcome, Run, Status } from './run.ts';
import { passed, runStep } from './step.ts';

const STEP_LIMIT = 1000;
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

const failed = (message: string, hint?: string): End => ({
  status: 'failure',
  error: new AiwfError('EXECUTION.WORKFLOW.FAILED', message, { hint }),
});

function nextAfter(run: Run, state: Step | Parallel, outcome: Outcome): string | Ending {
  const transition = state.transitions.find(({ when }) => when === undefined || parseCondition(when).holds(run.lookup));
  if (transition) return transition.goto;
  const succeeded = state.type === 'step' ? passed(state, outcome) : outcome.status === 'success';
  return succeeded ? (state.on_success ?? { status: 'success' }) : (state.on_failure ?? { status: 'failure' });
}

/** A failure is blamed on the state that led to it, if that one failed. */
function endAt(run: Run, ending: Ending, last: Outcome | undefined): End {
  const message = ending.message && run.mask(filled(ending.message, run.lookup)).trim();
  if (ending.status === 'success') return { status: 'success', message };
  if (!last?.error) return { ...failed(message || `the run ended in failure at '${run.currentState}'`), message };
  const { code, facts, message: cause } = last.error;
  return { status: 'failure', message, error: new AiwfError(code, message ? `${message} (${cause})` : cause, facts) };
}

async function walk(run: Run, signal: AbortSignal): Promise<End> {
  const { initial, states, hooks } = run.workflow;
  const stopped = await runHooks(run, 'the workflow_start hook', hooks.workflow_start, signal);
  if (stopped) return stopped.error ? { status: 'failure', error: stopped.error } : cancelled();

  let next: string | Ending = initial;
  let last: Outcome | undefined;
  while (typeof next === 'string') {
    run.currentState = next;
    const state = states.get(next) as Extract<State, { type: 'step' | 'parallel' | 'terminal' }>;
    if (state.type === 'terminal') return endAt(run, state, last);
    if (run.steps.length >= STEP_LIMIT) {
      return failed(`the run was stopped after ${STEP_LIMIT} steps`, `Look for an endless loop through '${next}'`);
    }
    last = await (state.type === 'step' ? runStep(run, next, state, signal) : runParallel(run, next, state, signal));
    if (signal.aborted) return cancelled();
    next = nextAfter(run, state, last);
  }
  return endAt(run, next, last);
}

/** Takes a sound workflow from its first state to its end, and runs the hooks for that end. */
export async function runToEnd(run: Run): Promise<End> {
  const end = await interruptibly((signal) => walk(run, signal), run.context.signal);
  if (end.error) run.failure = { name: run.currentState, exitCode: 1, ...run.failure, error: end.error };
  const event = CLOSING_HOOKS[end.status];
  await interruptibly((signal) => runClosingHooks(run, `the ${event} hook`, run.workflow.hooks[event], signal));
  return end;
}
