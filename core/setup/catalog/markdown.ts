import { linesOf } from '../../platform/documents/sections.ts';
import { markdownText } from '../../platform/text/markup.ts';
import type { Catalog } from './describe.ts';

const row = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;

const table = (header: string[], rows: string[][]): string =>
  [row(header), row(header.map(() => '---')), ...rows.map(row)].join('\n');

const code = (text: string): string => `\`${text.replaceAll('|', '\\|')}\``;
const codes = (names: readonly string[] = []): string => names.map(code).join(', ');
const texts = (values: unknown): string => markdownText([values ?? []].flat().join(', '));
const indented = (text: string): string =>
  linesOf(text.trim())
    .join('\n')
    .replace(/^(?=.)/gm, '    ');

export function catalogMarkdown(catalog: Catalog): string {
  const { kinds, statuses, fields, link_types, templates, stash, commands, tools } = catalog;
  const blocks = [
    '# aiwf catalog',
    '## Kinds',
    table(
      ['Kind', 'Id', 'Folder', 'Required keys', 'Optional keys'],
      kinds.map((one) => [
        one.kind,
        one.id_format,
        code(one.folder),
        codes(one.required_fields),
        codes(one.optional_fields),
      ]),
    ),
    '## Statuses',
    table(
      ['Of', 'Status', 'May become'],
      Object.entries(statuses).flatMap(([of, steps]) =>
        Object.entries(steps).map(([status, next]) => [of, code(status), codes(next) || '(terminal)']),
      ),
    ),
    '## Fields',
    table(
      ['Field', 'Type', 'Values', 'Default', 'Kinds'],
      fields.map((field) => [
        code(field.name),
        `${field.type}${field.required ? ', required' : ''}`,
        texts(field.values),
        texts(field.default),
        texts(field.kinds ?? 'all'),
      ]),
    ),
    '## Links',
    `Types: ${codes(link_types)}.`,
    '## Stash',
    `One file for each idea, in ${code(stash.folder)}. Kinds: ${codes(stash.kinds)}. Priorities: ${codes(stash.priorities)}. An idea can be harvested as: ${codes(stash.harvest_as)}.`,
    '## Templates',
    ...templates.flatMap(({ kind, body }) => [`### ${kind}`, indented(body)]),
    '## Commands',
    table(
      ['Command', 'Does', 'Flags'],
      commands.map(({ usage, summary, parameters }) => [
        code(usage),
        markdownText(summary),
        codes(parameters.map(({ spelling }) => spelling).filter((spelling) => !usage.includes(spelling))),
      ]),
    ),
    '## MCP tools',
    table(
      ['Tool', 'Command', 'Effect'],
      tools.map(({ name, command, read_only }) => [
        code(name),
        code(`aiwf ${command}`),
        read_only ? 'reads' : 'commits',
      ]),
    ),
  ];
  return `${blocks.join('\n\n')}\n`;
}
