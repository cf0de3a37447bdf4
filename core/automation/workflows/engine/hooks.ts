import type { Hook } from '../definition/format.ts';
import { filled } from '../language/references.ts';
import { attempt } from './attempt.ts';
import { runCommand } from './command.ts';
import type { Attempt, Run } from './run.ts';

/** Runs hooks in order, and gives the first that did not succeed. */
export async function runHooks(
  run: Run,
  what: string,
  hooks: Hook[],
  signal: AbortSignal,
  dir?: string,
): Promise<Attempt | undefined> {
  const occasion = { what, signal, prefix: '  ' };
  for (const { log = '', command } of hooks) {
    if (command === undefined) {
      run.say(filled(log, run.lookup).trimEnd());
      continue;
    }
    const result = await attempt(occasion, () => runCommand(run, { command, dir }, occasion));
    if (result.status !== 'success') return result;
  }
  return undefined;
}

/** For hooks that come after the work, whose failure cannot take it back. */
export async function runClosingHooks(...args: Parameters<typeof runHooks>): Promise<void> {
  const failure = await runHooks(...args);
  if (failure?.error) args[0].say(`warning: ${failure.error.message}`);
}
