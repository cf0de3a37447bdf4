import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { linesOf } from '../../../platform/documents/sections.ts';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { cutAtWord } from '../../../platform/text/words.ts';
import type { Hook, Step } from '../definition/format.ts';
import { filled } from '../language/references.ts';
import { shellQuoted, shellScript } from '../language/shell.ts';
import { type Exit, runScript } from './process.ts';
import type { Outcome, Run } from './run.ts';

type Command = Pick<Step, 'command' | 'shell' | 'dir' | 'timeout'>;
export type Attempt = Omit<Outcome, 'name' | 'attempts'>;

const NOT_STARTED = { exitCode: 1, stdout: '', stderr: '' };

function start(
  run: Run,
  { command, shell, dir = '', timeout }: Command,
  signal: AbortSignal,
  prefix: string,
): Promise<Exit> {
  const { root, program } = run.context;
  const cwd = resolve(root, filled(dir, run.strictLookup));
  if (!existsSync(`${cwd}/.`)) {
    throw new AiwfError('EXECUTION.COMMAND.FAILED', `the folder ${run.mask(cwd)} does not exist`, {
      hint: "A step's dir counts from the project's root",
    });
  }
  // In a command `aiwf` is this very program, whatever else has that name on the PATH.
  const self = program ? `aiwf() { ${program.map(shellQuoted).join(' ')} "$@"; }; ` : '';
  const text = self + shellScript(command, run.strictLookup);
  return runScript({ text, shell, cwd, timeout, signal, onLine: (line) => run.say(prefix + line) });
}

function failureOf(run: Run, what: string, { command, timeout = 0 }: Command, exit: Exit): AiwfError {
  const lastLine =
    linesOf(run.mask(exit.stderr.trim() || exit.stdout.trim()))
      .at(-1)
      ?.trim() ?? '';
  const details = {
    command: cutAtWord(run.mask(filled(command, run.lookup)).trim().replace(/\s+/g, ' '), 200),
    exit_code: exit.code,
    output: cutAtWord(lastLine, 200),
  };
  return exit.timedOut
    ? new AiwfError('EXECUTION.COMMAND.TIMED_OUT', `${what} ran past its timeout of ${timeout / 1000} s`, { details })
    : new AiwfError('EXECUTION.COMMAND.FAILED', `${what} failed with exit status ${exit.code}`, { details });
}

/** Runs a command once. `what` is its name in messages, and `prefix` comes before each line that it prints. */
export async function attempt(
  run: Run,
  what: string,
  command: Command,
  signal: AbortSignal,
  prefix = '  ',
): Promise<Attempt> {
  if (signal.aborted) return { ...NOT_STARTED, status: 'cancelled' };
  try {
    const exit = await start(run, command, signal, prefix);
    const printed = { exitCode: exit.code, stdout: exit.stdout, stderr: exit.stderr };
    if (signal.aborted) return { ...printed, status: 'cancelled' };
    if (exit.code === 0 && !exit.timedOut) return { ...printed, status: 'success' };
    return { ...printed, status: 'failure', error: failureOf(run, what, command, exit) };
  } catch (cause) {
    if (!(cause instanceof AiwfError)) throw cause;
    const error = new AiwfError(cause.code, `${what} could not start: ${cause.message}`, cause.facts);
    return { ...NOT_STARTED, status: 'failure', error };
  }
}

/** Runs hooks in order, and gives the first that did not succeed. */
export async function runHooks(
  run: Run,
  what: string,
  hooks: Hook[],
  signal: AbortSignal,
  dir?: string,
): Promise<Attempt | undefined> {
  for (const { log = '', command } of hooks) {
    if (command === undefined) {
      for (const line of linesOf(filled(log, run.lookup).trimEnd())) run.say(line);
      continue;
    }
    const result = await attempt(run, what, { command, dir }, signal);
    if (result.status !== 'success') return result;
  }
  return undefined;
}

/** For hooks that come after the work, whose failure cannot take it back. */
export async function runClosingHooks(...args: Parameters<typeof runHooks>): Promise<void> {
  const failure = await runHooks(...args);
  if (failure?.error) args[0].say(`warning: ${failure.error.message}`);
}
