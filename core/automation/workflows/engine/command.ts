import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { linesOf } from '../../../platform/documents/sections.ts';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { cutAtWord } from '../../../platform/text/words.ts';
import type { Step } from '../definition/format.ts';
import { filled } from '../language/references.ts';
import { shellQuoted, shellScript } from '../language/shell.ts';
import { failure, success, timeoutError } from './attempt.ts';
import { type Exit, type Program, runInGroup } from './process.ts';
import type { Attempt, Occasion, Run } from './run.ts';

type Launch = Pick<Program, 'command' | 'input' | 'timeout' | 'leavesNothing' | 'onOutput'> & {
  dir?: string;
  /** What an error calls it. */
  shown: string;
};

export function folderOf(run: Run, dir = ''): string {
  const folder = resolve(run.setting.context.root, filled(dir, run.strictLookup));
  if (existsSync(`${folder}/.`)) return folder;
  throw new AiwfError('EXECUTION.COMMAND.FAILED', `the folder ${run.mask(folder)} does not exist`, {
    hint: "A step's dir counts from the project's root",
  });
}

function errorOf(run: Run, what: string, { shown, timeout }: Launch, exit: Exit): AiwfError {
  const lastLine =
    linesOf(run.mask(exit.stderr.trim() || exit.stdout.trim()))
      .at(-1)
      ?.trim() ?? '';
  const details = {
    command: cutAtWord(run.mask(shown).trim().replace(/\s+/g, ' '), 200),
    exit_code: exit.code,
    output: cutAtWord(lastLine, 200),
  };
  return exit.timedOut
    ? timeoutError(what, timeout, { details })
    : new AiwfError('EXECUTION.COMMAND.FAILED', `${what} failed with exit status ${exit.code}`, { details });
}

/** Runs a program, with no shell. */
export async function launch(run: Run, program: Launch, { what, signal, prefix }: Occasion): Promise<Attempt> {
  const place = { cwd: folderOf(run, program.dir), env: run.setting.env };
  const exit = await runInGroup({ ...program, ...place, signal, onLine: (line) => run.say(line, prefix) });
  const printed = { exitCode: exit.code, stdout: exit.stdout, stderr: exit.stderr };
  return exit.code === 0 && !exit.timedOut ? success(printed) : failure(errorOf(run, what, program, exit), printed);
}

export function runCommand(
  run: Run,
  { command, shell = '/bin/sh', dir, timeout }: Pick<Step, 'command' | 'shell' | 'dir' | 'timeout'>,
  occasion: Occasion,
): Promise<Attempt> {
  const { program } = run.setting.context;
  // In a command `aiwf` is this very program, whatever else has that name on the PATH.
  const self = program ? `aiwf() { ${program.map(shellQuoted).join(' ')} "$@"; }; ` : '';
  const input = self + shellScript(command, run.strictLookup);
  return launch(
    run,
    { command: shell.split(/\s+/), input, dir, timeout, shown: filled(command, run.lookup) },
    occasion,
  );
}
