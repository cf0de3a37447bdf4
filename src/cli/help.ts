import { type Declaration, GROUPS, type Parameter } from '../../core/kernel/verbs/declaration.ts';
import { commonFlagsOf, spell, usageOf } from '../../core/kernel/verbs/usage.ts';
import type { Style } from '../text/style.ts';
import { commandsUnder } from './find-command.ts';

type Commands = Readonly<Record<string, Declaration>>;
type Row = [term: string, text: string];

function block(style: Style, heading: string, rows: Row[]): string[] {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.length > 0
    ? [[style.bold(heading), ...rows.map(([term, text]) => `  ${term.padEnd(width)}  ${text}`.trimEnd())].join('\n')]
    : [];
}

export function parameterRow([name, parameter]: [string, Parameter]): Row {
  const notes = [parameter.choices?.join(', '), parameter.required && !parameter.positional && 'required'].filter(
    Boolean,
  );
  return [spell(name, parameter), `${parameter.help}${notes.length > 0 ? ` (${notes.join('; ')})` : ''}`];
}

const summaries = (commands: Commands, names: string[]): Row[] =>
  names.map((name) => [name, commands[name]?.summary ?? '']);

function commandHelp(commands: Commands, name: string, declaration: Declaration, style: Style): string[] {
  const own = Object.entries(declaration.parameters);
  const common = Object.entries(commonFlagsOf(declaration)).filter(([key]) => !(key in declaration.parameters));
  return [
    `${declaration.summary}.`,
    `${style.bold('Usage:')} ${usageOf(name, declaration)} [flags]`,
    ...(declaration.description ? [declaration.description] : []),
    ...block(style, 'Arguments', own.filter(([, { positional }]) => positional).map(parameterRow)),
    ...block(style, 'Flags', own.filter(([, { positional }]) => !positional).map(parameterRow)),
    ...block(style, 'Common flags', common.map(parameterRow)),
    ...block(
      style,
      'Examples',
      declaration.examples.map((example) => [example, '']),
    ),
    ...block(
      style,
      'See also',
      summaries(
        commands,
        commandsUnder(commands, name).filter((other) => other !== name),
      ),
    ),
  ];
}

/** A family such as `stash` takes one row, which names its members. */
function overviewRows(commands: Commands, group: string): Row[] {
  const inGroup = Object.keys(commands).filter((name) => commands[name]?.group === group);
  const families = [...new Set(inGroup.map((name) => name.split(' ')[0] ?? ''))];
  return families.flatMap((family): Row[] => {
    const members = inGroup.filter((name) => name.split(' ')[0] === family);
    if (members.length <= 2) return summaries(commands, members);
    const subverbs = new Set(members.flatMap((name) => name.split(' ')[1] ?? []));
    return [
      ...summaries(
        commands,
        members.filter((name) => name === family),
      ),
      [`${family} …`, [...subverbs].join(', ')],
    ];
  });
}

function overview(commands: Commands, style: Style): string[] {
  return [
    "aiwf keeps a project's plan as markdown in its own git repository, one commit per change.",
    `${style.bold('Usage:')} aiwf <command> [flags]`,
    ...GROUPS.flatMap((group) => block(style, group, overviewRows(commands, group))),
    'New here? Try `aiwf demo`. `aiwf <command> --help` has the flags and examples.',
  ];
}

/** Help for a command, for a family of commands, or with no name for the program. */
export function helpFor(commands: Commands, name: string, style: Style): string {
  const declaration = commands[name];
  const family = (): string[] =>
    block(style, `aiwf ${name} <command>`, summaries(commands, commandsUnder(commands, name)));
  const paragraphs = declaration
    ? commandHelp(commands, name, declaration, style)
    : name
      ? family()
      : overview(commands, style);
  return `${paragraphs.join('\n\n')}\n`;
}
