import { setTimeout as sleep } from 'node:timers/promises';
import type { Action } from '../definition/format.ts';
import { LONGEST_WAIT } from '../definition/scalars.ts';
import { attempt } from './attempt.ts';
import { runClosingHooks, runHooks } from './hooks.ts';
import type { Attempt, Outcome, Run } from './run.ts';

type Retry = Action['retry'];

/** In milliseconds, after this many attempts have failed. */
export function retryDelay(retry: Retry, failures: number, random = Math.random): number {
  const growth = { constant: 1, linear: failures, exponential: retry.multiplier ** (failures - 1) }[retry.backoff];
  const jittered = retry.initial_delay * growth * (1 + retry.jitter * (2 * random() - 1));
  return Math.round(Math.min(jittered || 0, retry.max_delay || LONGEST_WAIT));
}

const isWorthRetrying = ({ retryable_exit_codes: codes }: Retry, { status, exitCode }: Attempt): boolean =>
  status === 'failure' && (codes.length === 0 || codes.includes(exitCode));

async function withRetries(
  run: Run,
  name: string,
  step: Action,
  signal: AbortSignal,
  prefix: string,
): Promise<Outcome> {
  const occasion = { what: `the step '${name}'`, signal, prefix };
  for (let attempts = 1; ; attempts++) {
    const result = await attempt(occasion, () => run.setting.perform(run, step, occasion));
    if (attempts >= step.retry.max_attempts || !isWorthRetrying(step.retry, result))
      return { name, attempts, ...result };
    const delay = retryDelay(step.retry, attempts);
    run.say(`↻ ${name}: attempt ${attempts + 1} of ${step.retry.max_attempts}${delay ? ` in ${delay / 1000} s` : ''}`);
    await sleep(delay, undefined, { signal }).catch(() => {});
  }
}

/** `prefix` comes before each line that the step prints. */
export async function runStep(
  run: Run,
  name: string,
  step: Action,
  signal: AbortSignal,
  prefix = '  ',
): Promise<Outcome> {
  run.say(`→ ${name}${step.description ? `: ${step.description.trim()}` : ''}`);
  const stopped = await runHooks(run, `the pre hook of '${name}'`, step.hooks.pre, signal, step.dir);
  const outcome = stopped ? { name, attempts: 0, ...stopped } : await withRetries(run, name, step, signal, prefix);
  run.steps.push(run.remember(outcome));
  if (!stopped && outcome.status !== 'cancelled') {
    await runClosingHooks(run, `the post hook of '${name}'`, step.hooks.post, signal, step.dir);
  }
  run.say(outcome.status === 'success' ? `✓ ${name}` : `✗ ${outcome.error?.message ?? `${name} was cancelled`}`);
  return outcome;
}

/** Whether the run goes on as after a success. */
export const passed = (step: Action, { status }: Outcome): boolean =>
  status === 'success' || (status === 'failure' && step.continue_on_error);
