import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { type Ending, isAction, isLoop, type State } from '../definition/format.ts';
import { parseCondition } from '../language/conditions.ts';
import type { Outcome, Run } from './run.ts';
import { passed } from './step.ts';

export const STEP_LIMIT = 1000;

/** How a state went, and where it leads. */
export interface Passage {
  outcome: Outcome;
  /** Absent if it succeeded and names nothing to follow. */
  next?: string | Ending;
}

export type Enter = (run: Run, name: string, signal: AbortSignal) => Promise<Passage>;

export const holds = (run: Run, condition: string): boolean => parseCondition(condition).holds(run.lookup);

/** The end that a failure leads to when its state names none. */
export const UNHANDLED: Ending = { status: 'failure' };

export function passageOf(run: Run, state: Exclude<State, { type: 'terminal' }>, outcome: Outcome): Passage {
  const transition = state.transitions.find(({ when }) => when === undefined || holds(run, when));
  if (transition) return { outcome, next: transition.goto };
  const succeeded = isAction(state) ? passed(state, outcome) : outcome.status === 'success';
  if (!succeeded) return { outcome, next: state.on_failure ?? UNHANDLED };
  return { outcome, next: (isLoop(state) && state.on_complete) || state.on_success };
}

export const endless = (what: string, through: string): AiwfError =>
  new AiwfError('EXECUTION.WORKFLOW.FAILED', `${what} was stopped after ${STEP_LIMIT} steps`, {
    hint: `Look for an endless loop through '${through}'`,
  });
