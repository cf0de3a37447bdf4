import type { Committed } from '../../../core/changes/commit.ts';
import { symbolOf } from '../../../core/entities/glyphs.ts';
import { shortHash } from '../../../core/history/commit.ts';
import type { WorkItem } from '../../../core/queue/items.ts';
import { describeRollUp } from '../../../core/queue/roll-up.ts';
import type { ShipmentList, ShownShipment } from '../../../core/shipments/list.ts';
import type { Shipped } from '../../../core/shipments/ship.ts';
import type { Stepped } from '../../../core/shipments/steps.ts';
import { printable } from '../../../core/text/printable.ts';
import { listed } from '../../../core/text/words.ts';
import { committedText } from '../committed.ts';
import { type Line, lines } from '../style.ts';
import { fitRow, table } from '../table.ts';
import type { Renderer, View } from '../view.ts';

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

const memberRow = ({ style }: View, indent: string, { id, status, title, acs }: WorkItem): string[] => [
  `${indent}${style.status(status, symbolOf(status))} ${id}`,
  status,
  title,
  acs ? `ACs ${acs.met}/${acs.in_scope}` : '',
];

export const shipmentText: Renderer<ShownShipment> = ({ result: { shipment, release_notes } }, view) => {
  if (view.format === 'md') return release_notes;
  const { id, title, status, commit, progress, members, obstacles } = shipment;
  const { style } = view;
  const rows = members.flatMap((member) => [
    memberRow(view, '  ', member),
    ...(member.milestones ?? []).map((milestone) => memberRow(view, '    ', milestone)),
  ]);
  const section = (heading: string, body: string[]): Line => body.length > 0 && ['', style.bold(heading), body];
  const notes = release_notes.trimEnd().split('\n');
  return lines(
    fitRow(view, `${style.bold(id)}  `, title),
    `${style.status(status, status)}${commit ? ` at ${printable(shortHash(commit))}` : ''} · ${describeRollUp(progress)}`,
    section('Members', table(view, rows, { shrink: 2 })),
    shipment.items.length === 0 && ['', `It is empty. Add to it with: aiwf shipment add ${id} <id>`],
    section(
      'Before it can ship',
      obstacles.map((obstacle) => fitRow(view, '  ', obstacle)),
    ),
    members.length > 0 &&
      status !== 'abandoned' &&
      section(
        'Release notes',
        notes.map((line) => line && fitRow(view, '  ', line)),
      ),
  );
};

const MOST_IDS_ON_A_LINE = 8;

const idLine = (label: string, ids: readonly string[] = []): Line =>
  ids.length > 0 && `  ${label.padEnd(9)} ${listed(ids, MOST_IDS_ON_A_LINE)}`;

export const steppedText: Renderer<Stepped & Committed> = (report, view) =>
  committedText(report, view) + lines(idLine('started', report.result.started_ids));

export const shippedText: Renderer<Shipped & Committed> = (report, view) => {
  const { closed_ids, archived_ids, returned_ids } = report.result;
  return (
    committedText(report, view) +
    lines(idLine('closed', closed_ids), idLine('archived', archived_ids), idLine('returned', returned_ids))
  );
};
