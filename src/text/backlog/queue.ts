import { describeBlockers } from '../../../core/model/graph/blockers.ts';
import { printable } from '../../../core/platform/text/printable.ts';
import type { Queue, QueueEntry } from '../../../core/reports/queue.ts';
import type { ResultOf } from '../../../core/verbs.ts';
import { committedText } from '../committed.ts';
import { findingLine } from '../findings.ts';
import { type Line, lines } from '../style.ts';
import { fitRow, groupHeading, table } from '../table.ts';
import type { Renderer, View } from '../view.ts';

const USUAL_COLUMNS = ['id', 'status', 'priority', 'assignee', 'shipment'];

function cellOf({ id, kind, status, parent, shipment, fields = {} }: QueueEntry, key: string): string {
  const own: Record<string, string | undefined> = { id, kind, status, parent, shipment };
  const holder = Object.hasOwn(fields, key) ? fields : own;
  return Object.hasOwn(holder, key) ? String(holder[key] ?? '') : '';
}

/** The usual ones and what the items are sorted by, less what they are grouped by and any that are empty. */
function columnsOf({ items, sorted_by = 'id', grouped_by }: Queue): string[] {
  const keys = new Set([...USUAL_COLUMNS, ...sorted_by.split(',').map((key) => key.replace(/^-/, ''))]);
  return [...keys].filter((key) => key !== grouped_by && items.some((item) => cellOf(item, key)));
}

function blockedLine(view: View, { blocked, blocked_by = [], taken }: QueueEntry): Line {
  const cause = taken ? `is ${taken}` : describeBlockers({ blocked, blocked_by });
  return cause !== '' && view.style.yellow(fitRow(view, '  ↳ ', cause));
}

function footer({ items, total_count, blocked_count, taken_count = 0 }: Queue, { has }: View): string {
  const ready = has('all') ? total_count - blocked_count - taken_count : total_count;
  const facts = [
    items.length < total_count && `${items.length} shown`,
    `${ready} ready`,
    blocked_count > 0 && `${blocked_count} blocked`,
    taken_count > 0 && `${taken_count} taken elsewhere`,
  ];
  const isSomeHidden = blocked_count + taken_count > 0 && !has('all');
  return facts.filter(Boolean).join(' · ') + (isSomeHidden ? ' (--all lists them)' : '');
}

export const queueText: Renderer<Queue> = ({ result, findings = [] }, view) => {
  view.warn(lines(findings.map(findingLine)));
  const { items, groups = [{ label: '', count: 0, items }], grouped_by } = result;
  if (result.total_count + result.blocked_count === 0 && !result.taken_count)
    return 'No open milestone or gap is here.\n';
  if (items.length === 0) return lines(footer(result, view));

  const columns = columnsOf(result);
  const cells = items.map((item) => [...columns.map((key) => cellOf(item, key)), item.title]);
  const headings = [...columns, 'title'].map((key) => key.toUpperCase());
  const [header, ...rows] = table(view, cells, { header: headings, shrink: columns.length });
  const rowOf = new Map(items.map(({ path, id }, index) => [path ?? id, rows[index]]));
  return lines(
    header,
    groups.map(({ label, count, items: members }) => [
      groupHeading(view, grouped_by, { label, count }),
      members.map((item) => [rowOf.get(item.path ?? item.id), blockedLine(view, item)]),
    ]),
    '',
    view.style.dim(footer(result, view)),
  );
};

export const promotedManyText: Renderer<ResultOf<'queue promote'>> = (report, view) => {
  view.warn(lines(report.result.failed.map(({ id, reason }) => printable(`${id} was left as it is: ${reason}`))));
  return committedText(report, view);
};
