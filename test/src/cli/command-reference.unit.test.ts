import { expect, test } from 'vitest';
import { GROUPS } from '../../../core/kernel/verbs/declaration.ts';
import { commonFlagsOf, formatsOf, usageOf } from '../../../core/kernel/verbs/usage.ts';
import { COMMANDS } from '../../../src/cli/commands.ts';
import { parameterRow } from '../../../src/cli/help.ts';

const prose = (text) => text.replace(/`[^`]*`|[<*]/g, (piece) => (piece.length > 1 ? piece : `\\${piece}`));

function tableOf(parameters) {
  const rows = Object.entries(parameters).map(parameterRow);
  const lines = rows.map(
    ([term, text]) => `| ${[`\`${term}\``, prose(text)].map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`,
  );
  return rows.length > 0 && ['| Argument or flag | Meaning |', '|---|---|', ...lines].join('\n');
}

function sectionOf([name, command]) {
  const notes = [
    `${command.summary}.`,
    command.description,
    command.effect === 'commits' && `It commits${command.agents === 'never' ? ', and is for humans only' : ''}.`,
    command.formats && `Formats: ${formatsOf(command).join(', ')}.`,
  ];
  return [
    `### ${name}`,
    `\`${usageOf(name, command)}\``,
    prose(notes.filter(Boolean).join(' ')),
    tableOf(command.parameters),
    ['```sh', ...command.examples, '```'].join('\n'),
  ];
}

test('docs/commands.md says what the verb table says (rewrite it with `npm run test:unit -- -u`)', async () => {
  const groups = GROUPS.map((group) => [
    group,
    Object.entries(COMMANDS).filter(([, command]) => command.group === group),
  ]);
  const linkTo = ([name]) => `[${name}](#${name.replaceAll(' ', '-')})`;
  const blocks = [
    '# Commands',
    '<!-- Generated from the verb table by test/src/cli/command-reference.unit.test.ts. -->',
    [
      '| Group | Commands |',
      '|---|---|',
      ...groups.map(([group, commands]) => `| ${group} | ${commands.map(linkTo).join(', ')} |`),
    ].join('\n'),
    'Every command takes `--help` and these flags; the first three only where it commits. [Errors and JSON](errors.md) describes the answers.',
    tableOf(commonFlagsOf(COMMANDS.add)),
    groups.map(([group, commands]) => [`## ${group}`, commands.map(sectionOf)]),
  ];
  await expect(`${blocks.flat(4).filter(Boolean).join('\n\n')}\n`).toMatchFileSnapshot('../../../docs/commands.md');
});
