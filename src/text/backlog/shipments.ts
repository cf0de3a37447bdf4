import { describeRollUp } from '../../../core/backlog/queue/roll-up.ts';
import type { ShipmentList, ShownShipment } from '../../../core/backlog/shipments/list.ts';
import type { Shipped } from '../../../core/backlog/shipments/ship.ts';
import type { Stepped } from '../../../core/backlog/shipments/steps.ts';
import type { Committed } from '../../../core/kernel/changes/commit.ts';
import type { Report } from '../../../core/kernel/verbs/declaration.ts';
import { shortHash } from '../../../core/model/history/commit.ts';
import { printable } from '../../../core/platform/text/printable.ts';
import { listed } from '../../../core/platform/text/words.ts';
import { committedText } from '../committed.ts';
import { withGlyph } from '../list.ts';
import { lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer, View } from '../view.ts';
import { block, workRow } from './blocks.ts';

export const shipmentListText: Renderer<ShipmentList> = ({ result: { shipments } }, view) => {
  if (shipments.length === 0) return "No shipments here. Start one with: aiwf shipment create --title '…'\n";
  const rows = shipments.map(({ id, status, progress, title }) => [
    id,
    view.style.status(status, status),
    `${progress.done}/${progress.total}`,
    title,
  ]);
  return lines(table(view, rows, { header: ['ID', 'STATUS', 'DONE', 'TITLE'], shrink: 3 }));
};

export const shipmentText: Renderer<ShownShipment> = ({ result: { shipment, release_notes } }, view) => {
  if (view.format === 'md') return release_notes;
  const { id, title, status, commit, progress, members, obstacles } = shipment;
  const { style } = view;
  const released = commit ? ` at ${printable(shortHash(commit))}` : '';
  const memberRows = members.flatMap((member) => [
    workRow(view, member),
    ...(member.milestones ?? []).map((milestone) => workRow(view, milestone, '  ')),
  ]);
  const notes = members.length > 0 && status !== 'abandoned' ? release_notes.trimEnd().split('\n') : [];
  const asRows = (texts: string[]): string[][] => texts.map((text) => [text]);
  return lines(
    `${style.bold(id)} — ${printable(title)}`,
    `${style.status(status, withGlyph(status))}${released} · ${describeRollUp(progress)}`,
    block(view, 'Members', memberRows, 2),
    block(view, 'Before it can ship', asRows(obstacles)),
    block(view, 'Release notes', asRows(notes), 0),
  );
};

const MOST_IDS_ON_A_LINE = 8;

/** The subject, and under it a line for each group of ids that is not empty. */
function withIds(report: Report<Committed>, view: View, groups: Record<string, string[] | undefined>): string {
  const details = Object.entries(groups).flatMap(([label, ids = []]) =>
    ids.length > 0 ? `  ${label.padEnd(9)} ${listed(ids, MOST_IDS_ON_A_LINE)}` : [],
  );
  const { result } = report;
  return committedText({ ...report, result: { ...result, subjects: [result.subject, ...details] } }, view);
}

export const steppedText: Renderer<Stepped & Committed> = (report, view) =>
  withIds(report, view, { started: report.result.started_ids });

export const shippedText: Renderer<Shipped & Committed> = (report, view) => {
  const { closed_ids, archived_ids, returned_ids } = report.result;
  return withIds(report, view, { closed: closed_ids, archived: archived_ids, returned: returned_ids });
};
