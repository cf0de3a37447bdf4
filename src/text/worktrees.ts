import { symbolOf } from '../../core/model/entities/glyphs.ts';
import { age } from '../../core/platform/text/age.ts';
import { printable } from '../../core/platform/text/printable.ts';
import { shellWord } from '../../core/platform/text/shell-word.ts';
import { plural } from '../../core/platform/text/words.ts';
import { type Item, inDisplayOrder, isFinished, verdictOn, type WorktreeRow } from '../../core/team/worktrees/row.ts';
import { type Line, lines, type Style } from './style.ts';
import { fitRow } from './table.ts';
import type { View } from './view.ts';

const bulleted = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('  •  ');
const branchOf = ({ branch }: WorktreeRow): string => branch || '(detached HEAD)';
const indent = (cells: number, text: string): string => ' '.repeat(cells) + text;
const lastCommit = ({ head_time }: WorktreeRow): string | undefined => head_time && `last commit ${age(head_time)}`;

const stateOf = ({ dirty, missing }: WorktreeRow, style: Style): string | undefined =>
  missing ? style.red('missing') : dirty && style.yellow('dirty');

const driverOf = ({
  driver_entity_id: id,
  driver_title: title = '',
  driver_status: status = '',
}: WorktreeRow): Item | undefined => (id ? { id, title, status } : undefined);

const parentOf = ({
  parent_epic_id: id,
  parent_epic_title: title = '',
  parent_epic_status: status = '',
}: WorktreeRow): Item | undefined => (id ? { id, title, status } : undefined);

export function worktreeSummary(rows: WorktreeRow[], view: View): Line[] {
  const { style } = view;
  const summary = inDisplayOrder(rows).map((row) => {
    const driver = driverOf(row);
    if (!driver) {
      const role = row.on_trunk ? 'trunk (no in-flight scope)' : 'no driver entity';
      return indent(
        2,
        bulleted(style.dim(bulleted(row.path, branchOf(row), role, lastCommit(row))), stateOf(row, style)),
      );
    }
    const { id, title, status } = driver;
    const notes = row.stale
      ? [style.red('STALE')]
      : [row.head_time && style.dim(age(row.head_time)), stateOf(row, style)];
    const before = `  ${style.status(status, symbolOf(status))} ${style.bold(id)} — `;
    return fitRow(view, before, title, ` ${bulleted(style.status(status, `[${status}]`), ...notes)}`);
  });
  return [summary, indent(2, style.dim('for the full per-worktree view: aiwf status --worktrees'))];
}

function bodyOf(row: WorktreeRow, style: Style): Line {
  const entity = ({ id, title, status }: Item, label = status): string =>
    `${id} — ${printable(title)} ${style.status(status, `[${label}]`)}`;
  const item = (cells: number, found: Item, label?: string): string =>
    indent(cells, `${style.status(found.status, symbolOf(found.status))} ${entity(found, label)}`);
  const list = <T extends Item>(
    cells: number,
    heading: string,
    items: T[] | undefined,
    draw = (found: T): Line => item(cells + 2, found),
  ): Line => items && [indent(cells, heading), items.map((found) => draw(found))];
  const note = (text: string): string => indent(8, style.dim(text));

  const [driver, parent, verdict] = [driverOf(row), parentOf(row), verdictOn(row)];
  if (!driver) {
    const others = list(2, 'Other in-flight:', row.other_in_flight, (other) => [
      item(4, other),
      note(
        other.branch
          ? `branch: ${other.branch} (no worktree, ${age(other.branch_time ?? '')})`
          : '(no branch, on trunk)',
      ),
    ]);
    return others ?? indent(2, style.dim('No in-flight scope (trunk)'));
  }

  const own = entity({ ...driver, id: style.bold(driver.id) });
  const parentLine = parent && indent(2, entity(parent));
  if (verdict === 'abandoned' || verdict === 'merged') {
    const reason =
      verdict === 'merged'
        ? `${style.bold('SAFE TO REMOVE')} — finished and merged`
        : `${style.bold('ABANDONED')} — the work was given up`;
    return [parentLine, indent(2, own), indent(2, `${reason}: git worktree remove ${shellWord(row.path)}`)];
  }
  const rank = ({ status }: Item): number => (status === 'in_progress' ? 0 : isFinished(status) ? 2 : 1);
  return [
    parentLine,
    indent(2, row.driver_kind === 'milestone' ? `→ ${own}  (driven)` : own),
    list(
      2,
      'Milestones:',
      row.epic_milestones?.toSorted((a, b) => rank(a) - rank(b)),
      (milestone) => [item(4, milestone), milestone.driven_by_path && note(`(driven by ${milestone.driven_by_path})`)],
    ),
    list(2, 'Closes gaps:', row.epic_closes_gaps),
    list(2, 'Surfaced gaps:', row.epic_surfaced_gaps),
    list(4, 'depends on:', row.depends_on),
    list(4, 'ACs:', row.acs, (criterion) =>
      item(6, criterion, [criterion.status, criterion.tdd_phase].filter(Boolean).join(', ')),
    ),
    list(4, 'Surfaced gaps:', row.surfaced_gaps),
    verdict &&
      indent(
        2,
        `${style.bold('WRAP PENDING')} — finished, with ${plural(row.ahead_of_trunk ?? 0, 'commit')} still to merge`,
      ),
  ];
}

function sectionOf(row: WorktreeRow, style: Style): Line {
  const unlessLikeHead = (label: string, time: string | undefined): string | false =>
    time !== undefined && age(time) !== age(row.head_time ?? '') && `${label} ${age(time)}`;
  const ages = bulleted(
    unlessLikeHead('created', row.created_time),
    unlessLikeHead('last entity touch', row.last_entity_time),
  );
  return [
    '',
    style.bold(`Worktree: ${row.path}`),
    indent(2, bulleted(`⎇ ${branchOf(row)}`, row.head_time && style.dim(lastCommit(row) ?? ''), stateOf(row, style))),
    ages !== '' && indent(2, style.dim(ages)),
    bodyOf(row, style),
  ];
}

export function worktreesText(rows: WorktreeRow[], { style }: View): string {
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
  return lines(
    style.bold('In-flight work across worktrees'),
    style.dim(`generated ${local}`),
    inDisplayOrder(rows).map((row) => sectionOf(row, style)),
  );
}
