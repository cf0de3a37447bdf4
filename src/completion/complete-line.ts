import type { Context, Declaration, Parameter, Parameters } from '../../core/kernel/verbs/declaration.ts';
import { commonFlagsOf } from '../../core/kernel/verbs/usage.ts';
import { loadProject } from '../../core/model/project/load.ts';
import type { Project } from '../../core/model/project/project.ts';
import { findRoot } from '../../core/model/project/root.ts';
import { type Suggestion, suggestionsFor } from '../../core/setup/completion/candidates.ts';
import { commandsUnder, findCommand } from '../cli/find-command.ts';
import { type Cursor, cursorAfter, flagsOf, wordsOf } from './cursor.ts';

const namesFiles = ({ complete, type }: Parameter): boolean =>
  complete === 'path' || type === 'file' || type === 'files';

function subcommands(commands: Readonly<Record<string, Declaration>>, name: string): Suggestion[] {
  const depth = name ? name.split(' ').length : 0;
  const words = new Set(commandsUnder(commands, name).flatMap((command) => command.split(' ')[depth] ?? []));
  return Array.from(words, (word) => ({ name: word, label: commands[`${name} ${word}`.trim()]?.summary }));
}

const flagSuggestions = (parameters: Parameters): Suggestion[] => [
  ...Array.from(flagsOf(parameters), ([name, [, { help }]]) => ({ name, label: help })),
  { name: '--help', label: 'Describe the command' },
];

/** With no usable project there are no ids to offer, and that is no error. */
async function projectFor({ given }: Cursor, { cwd }: Context): Promise<Project | undefined> {
  try {
    return await loadProject(findRoot(cwd, given.root));
  } catch {
    return undefined;
  }
}

/** Whole words that could replace the last one of a line, or `files` to leave it to the shell. */
export async function completeLine(line: string, context: Context): Promise<Suggestion[] | 'files'> {
  const { commands = {} } = context;
  const words = wordsOf(line);
  const typed = words.pop() ?? '';
  const matching = (suggestions: Suggestion[]): Suggestion[] =>
    suggestions.filter(({ name }) => name.toLowerCase().startsWith(typed.toLowerCase()));

  const { name, rest, nextWord } = findCommand(commands, words[0] === 'help' ? words.slice(1) : words);
  const declaration = commands[name];
  const parameters = declaration ? { ...commonFlagsOf(declaration), ...declaration.parameters } : {};
  const joinedFlag = /^--[\w-]+=/.exec(typed)?.[0] ?? '';
  const cursor = cursorAfter(joinedFlag ? [...rest, joinedFlag.slice(0, -1)] : rest, parameters);
  if (!cursor.flag && typed.startsWith('-')) return matching(flagSuggestions(parameters));

  const commandWords = cursor.flag || nextWord !== undefined ? [] : subcommands(commands, name);
  const parameter = cursor.flag ?? cursor.argument;
  if (!parameter) return matching(commandWords);
  if (namesFiles(parameter) && commandWords.length === 0) return 'files';
  const project = typeof parameter.complete === 'string' ? await projectFor(cursor, context) : undefined;
  const kept = (parameter.type === 'list' && typed.slice(0, typed.lastIndexOf(',') + 1)) || joinedFlag;
  const values = suggestionsFor(parameter, project, cursor.given).map((value) => ({
    ...value,
    name: kept + value.name,
  }));
  return matching([...commandWords, ...values]);
}
