import type { Declaration } from '../../core/kernel/verbs/declaration.ts';
import { commonFlagsOf, flagName } from '../../core/kernel/verbs/usage.ts';
import { AiwfError } from '../../core/platform/errors/aiwf-error.ts';

type Commands = Readonly<Record<string, Declaration>>;

export interface Invocation {
  /** The leading words that name a command or a family of them, such as `stash`. Empty if there are none. */
  name: string;
  /** The arguments less those words. */
  rest: string[];
  /** The first word that is not part of the name. */
  nextWord?: string;
}

export const commandsUnder = (commands: Commands, name: string): string[] =>
  Object.keys(commands).filter((command) => !name || command === name || command.startsWith(`${name} `));

function takesValue(commands: Commands, name: string, flag: string): boolean {
  return commandsUnder(commands, name).some((command) => {
    const declaration = commands[command] as Declaration;
    const parameters = Object.entries({ ...commonFlagsOf(declaration), ...declaration.parameters });
    return parameters.some(
      ([key, { type, positional }]) => !positional && type !== 'switch' && `--${flagName(key)}` === flag,
    );
  });
}

/** Flags may come before or between the words of a command. */
export function findCommand(commands: Commands, args: readonly string[]): Invocation {
  const rest = [...args];
  let name = '';
  for (let index = 0; index < rest.length; ) {
    const word = rest[index] ?? '';
    if (word === '--') break;
    if (word.startsWith('-')) {
      index += takesValue(commands, name, word) ? 2 : 1;
      continue;
    }
    const longer = `${name} ${word}`.trim();
    if (longer === name || commandsUnder(commands, longer).length === 0) return { name, rest, nextWord: word };
    name = longer;
    rest.splice(index, 1);
  }
  return { name, rest };
}

/** `-h` after a flag that takes a value is that value. `--help` there is more likely a question about the flag. */
export function asksForHelp(commands: Commands, { name, rest }: Invocation): boolean {
  for (let index = 0; index < rest.length && rest[index] !== '--'; index++) {
    const word = rest[index] ?? '';
    if (word === '--help' || word === '-h') return true;
    if (word.startsWith('--') && rest[index + 1] !== '--help' && takesValue(commands, name, word)) index++;
  }
  return false;
}

export function unknownCommand(commands: Commands, { name, nextWord = '' }: Invocation): AiwfError {
  const depth = name ? name.split(' ').length : 0;
  const among = [...new Set(commandsUnder(commands, name).flatMap((command) => command.split(' ')[depth] ?? []))];
  const program = `aiwf ${name}`.trim();
  return new AiwfError(
    'USER.INPUT.UNKNOWN_COMMAND',
    nextWord ? `${program} has no command '${nextWord}'` : `${program} needs a command`,
    {
      nearest: { given: nextWord, among },
      hint: `\`${program} --help\` describes them`,
    },
  );
}
