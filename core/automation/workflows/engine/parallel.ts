import pLimit from 'p-limit';
import type { Action, Parallel } from '../definition/format.ts';
import { anyOf } from './interruption.ts';
import type { Outcome, Run } from './run.ts';
import { passed, runStep } from './step.ts';

/** Runs the branches, each as a single step. Only `any_succeed` ends any early: the rest, once one has succeeded. */
export async function runParallel(run: Run, name: string, state: Parallel, outer: AbortSignal): Promise<Outcome> {
  const settled = new AbortController();
  const signal = anyOf(outer, settled.signal);
  const outcomes: Outcome[] = [];
  const failures: Outcome[] = [];

  await pLimit(state.max_concurrent || Number.POSITIVE_INFINITY).map(
    state.parallel.entries(),
    async ([index, branch]) => {
      if (signal.aborted) return;
      const step = run.workflow.states.get(branch) as Action;
      const outcome = await runStep(run, branch, step, signal, `  ${branch} | `);
      outcomes[index] = outcome;
      if (!passed(step, outcome)) failures.push(outcome);
      else if (state.strategy === 'any_succeed') settled.abort();
    },
  );

  const [failure] = state.strategy === 'best_effort' || settled.signal.aborted ? [] : failures;
  return run.remember({
    name,
    status: outer.aborted ? 'cancelled' : failure ? 'failure' : 'success',
    exitCode: failure?.exitCode ?? 0,
    stdout: outcomes.map(({ stdout }) => stdout).join(''),
    stderr: outcomes.map(({ stderr }) => stderr).join(''),
    attempts: 1,
    error: failure?.error,
  });
}
