import type { Committed } from '../../../core/kernel/changes/commit.ts';
import { type Backlog, GITHUB_EXPORT, migrateCommand } from '../../../core/migrate/adapter-names.ts';
import type { ItemReport, Migration } from '../../../core/migrate/report.ts';
import { groupBy } from '../../../core/platform/collections/group-by.ts';
import { printable } from '../../../core/platform/text/printable.ts';
import { truncate } from '../../../core/platform/text/width.ts';
import { plural } from '../../../core/platform/text/words.ts';
import type { ResultOf } from '../../../core/verbs.ts';
import { type Line, lines } from '../style.ts';
import { fitRow, table } from '../table.ts';
import type { Renderer, View } from '../view.ts';

const SOURCE_ID_CELLS = 28;

const grouped = <T>(things: readonly T[], keyOf: (thing: T) => string): [string, T[]][] => [
  ...groupBy(things, (thing) => [keyOf(thing)]),
];

const section = ({ style }: View, heading: string, rows: string[]): Line =>
  rows.length > 0 && [style.bold(heading), rows, ''];

const indented = (view: View, rows: string[][]): string[] =>
  table(
    view,
    rows.map((row) => ['', ...row]),
    { shrink: rows[0]?.length },
  );

/** Notes that say the same of several items become one. */
function noteRows(notes: string[], view: View): string[] {
  const split = notes.map((note) => /^(.*?): (.*)$/s.exec(note)?.slice(1) ?? ['', note]);
  return grouped(split, ([, message = '']) => message).flatMap(([message, group]) => {
    const subjects = group.map(([subject]) => subject).join(', ');
    if (group.length === 1) return printable(`  ${subjects}: ${message}`);
    return [printable(`  ${group.length} items: ${message}`), view.style.dim(fitRow(view, '    ', subjects))];
  });
}

function tally(migrated: ItemReport[]): string[][] {
  return grouped(migrated, ({ kind = '' }) => kind).map(([kind, group]) => [
    plural(group.length, kind === 'adr' ? 'ADR' : kind, kind === 'criterion' ? 'criteria' : undefined),
    grouped(group, ({ status = '' }) => status)
      .map(([status, { length }]) => `${length} ${status}`)
      .join(', '),
  ]);
}

const cellsOf = ({ id = '', status = '', title = '' }: Partial<ItemReport>): string[] => [id, status, title];

function reportText(result: Migration & Committed, view: View): string {
  const { items, containers, notes, errors, subject, planned } = result;
  const name = ({ source_id }: ItemReport): string => (view.columns ? truncate(source_id, SOURCE_ID_CELLS) : source_id);
  const migrated = items.filter(({ outcome }) => outcome === 'migrated');
  const migratedRows = migrated.map((item) => [name(item), ...cellsOf({ ...item, id: `→ ${item.id}` })]);
  const skippedRows = items
    .filter(({ outcome }) => outcome === 'skipped')
    .map((item) => [name(item), `${item.reason}${item.id ? ` as ${item.id}` : ''}`]);
  const failures = errors.map((error) => view.style.red(`  ${printable(error)}`));
  return lines(
    section(view, 'Migrated', indented(view, migratedRows)),
    section(view, 'Added to hold them', indented(view, containers.map(cellsOf))),
    section(view, 'Skipped', indented(view, skippedRows)),
    section(view, 'Notes', noteRows(notes, view)),
    section(view, 'Failed', failures),
    printable(subject),
    indented(view, tally(migrated)),
    `${result.items_migrated} migrated, ${result.items_skipped} skipped, ${result.items_failed} failed`,
    planned && view.style.dim('This is a preview: nothing was changed.'),
  );
}

function backlogsText(backlogs: Backlog[], view: View): string {
  const commands = backlogs.map((backlog) => `  ${printable(migrateCommand(backlog))}`);
  return lines(
    backlogs.length === 0 && [
      'No backlog was found in this project. `aiwf migrate --list-adapters` says what is sought.',
      '',
    ],
    section(view, `Found ${plural(backlogs.length, 'backlog')}. Add --dry-run for a preview`, commands),
    'From Jira or Linear, export CSV and name the file. From GitHub:',
    `  ${GITHUB_EXPORT}`,
    '  aiwf migrate issues.json',
  );
}

export const migrationText: Renderer<ResultOf<'migrate'>> = ({ result }, view) => {
  if ('backlogs' in result) return backlogsText(result.backlogs, view);
  if (!('adapters' in result)) return reportText(result, view);
  const rows = result.adapters.map(({ name, reads }) => [name, reads]);
  return lines(table(view, rows));
};
