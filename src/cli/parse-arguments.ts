import { Command, CommanderError, Option } from 'commander';
import type { Declaration, Parameter } from '../../core/kernel/verbs/declaration.ts';
import { commonFlagsOf, flagName, isRepeatable, spell, usageOf } from '../../core/kernel/verbs/usage.ts';
import { AiwfError, invalid, missing } from '../../core/platform/errors/aiwf-error.ts';

type Given = Record<string, string[] | boolean>;

// A title such as '- [x] done', or a number, starts with a dash without being a flag.
const LOOKS_LIKE_FLAG = /^--?[a-z][\w-]*(?:=|$)/i;
const LOOKS_LIKE_IDS = /^[a-z]+-\d[\w/,-]*$/i;

/** Commander separates the flags from the arguments. Judging their values is left to the kernel. */
function separate(
  flags: [string, Parameter][],
  args: readonly string[],
): { given: Given; operands: string[]; unknown: string[] } {
  const given: Given = {};
  const command = new Command().exitOverride().configureOutput({ writeErr: () => {} });
  for (const [key, parameter] of flags) {
    const option = new Option(spell(key, { ...parameter, value: parameter.type === 'switch' ? '' : 'value' }));
    command.addOption(option).on(`option:${option.name()}`, (value?: string) => {
      const earlier = given[key];
      given[key] = value === undefined ? true : [...(Array.isArray(earlier) ? earlier : []), value];
    });
  }
  try {
    return { given, ...command.parseOptions([...args]) };
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    throw missing(`${/--[\w-]+/.exec(error.message)?.[0]} needs a value`);
  }
}

function countTaken(parameter: Parameter, words: readonly string[]): number {
  if (isRepeatable(parameter)) return words.length;
  let count = 1;
  while (parameter.several && LOOKS_LIKE_IDS.test(words[count] ?? '')) count++;
  return count;
}

/** What was typed, by the name of its parameter. */
export function parseArguments(name: string, declaration: Declaration, args: readonly string[]): Given {
  const parameters = Object.entries({ ...commonFlagsOf(declaration), ...declaration.parameters });
  const flags = parameters.filter(([, { positional }]) => !positional);
  const { given, operands, unknown } = separate(flags, args);

  const terminator = unknown.includes('--') ? unknown.indexOf('--') : unknown.length;
  const words = [...operands];
  for (const word of unknown.slice(0, terminator)) {
    const [flag = '', value] = word.split('=');
    const [key] = flags.find(([candidate]) => `--${flagName(candidate)}` === flag) ?? [];
    if (!LOOKS_LIKE_FLAG.test(word)) words.push(word);
    else if (key && (value === 'true' || value === 'false')) given[key] = value === 'true';
    else if (key) throw invalid(`${flag} takes no value`);
    else {
      throw new AiwfError('USER.INPUT.UNKNOWN_FLAG', `aiwf ${name} has no flag ${flag}`, {
        nearest: { given: flag, among: flags.map(([candidate]) => `--${flagName(candidate)}`) },
        hint: `\`aiwf ${name} --help\` describes them; text that starts with a dash goes after --`,
      });
    }
  }
  words.push(...unknown.slice(terminator + 1));

  for (const [key, parameter] of parameters) {
    if (parameter.positional) given[key] = words.splice(0, countTaken(parameter, words));
  }
  if (words.length > 0)
    throw invalid(
      `unexpected argument '${words[0]}'`,
      `Usage: ${usageOf(name, declaration)}; put quotes around text with spaces`,
    );
  return given;
}
