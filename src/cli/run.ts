import type { ExitStatus } from '../../core/platform/errors/codes.ts';
import { VERSION } from '../../core/platform/version.ts';
import { styleFor } from '../text/style.ts';
import { COMMANDS } from './commands.ts';
import type { Console } from './console.ts';
import { asksForHelp, findCommand, unknownCommand } from './find-command.ts';
import { helpFor } from './help.ts';

async function route(args: readonly string[], console: Console): Promise<ExitStatus> {
  if (['--version', '-v', 'version'].includes(args[0] ?? '')) {
    console.stdout.write(`aiwf ${VERSION}\n`);
    return 0;
  }
  const invocation = findCommand(COMMANDS, args[0] === 'help' ? [...args.slice(1), '--help'] : args);
  const { name, rest, nextWord } = invocation;
  const verb = COMMANDS[name];
  if (!verb && nextWord !== undefined) throw unknownCommand(COMMANDS, invocation);
  if (args.length === 0 || asksForHelp(COMMANDS, invocation)) {
    console.stdout.write(helpFor(COMMANDS, name, styleFor(console.stdout, console.env)));
    return 0;
  }
  if (!verb) throw unknownCommand(COMMANDS, invocation);
  const { execute } = await import('./execute.ts');
  return execute(name, verb, rest, console);
}

/** Runs one command line to its end, whatever goes wrong, and gives the exit status. */
export async function runCommandLine(args: readonly string[], console: Console): Promise<ExitStatus> {
  try {
    return await route(args, console);
  } catch (error) {
    const { reportFailure } = await import('./report-failure.ts');
    return reportFailure(error, args, console);
  }
}
