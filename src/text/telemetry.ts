import type { Harvested } from '../../core/automation/telemetry/harvest.ts';
import type { UsageReport } from '../../core/automation/telemetry/report.ts';
import { compactCount, describeUsage, TOKEN_PARTS } from '../../core/model/records/usage.ts';
import { plural } from '../../core/platform/text/words.ts';
import { committedText } from './committed.ts';
import { findingLine } from './findings.ts';
import { lines } from './style.ts';
import { table } from './table.ts';
import type { Renderer } from './view.ts';

const BAR_CELLS = 16;

/** Narrower than this, a terminal has room for the bars but not for the parts. */
const ROOM_FOR_PARTS = 110;

export const harvestedText: Renderer<Harvested> = (report, view) => {
  const { sessions, total_tokens, logs, lines_skipped } = report.result;
  const facts = [
    sessions > 0 && `${compactCount(total_tokens)} new tokens`,
    `${plural(logs, 'log')} found`,
    lines_skipped > 0 && `${plural(lines_skipped, 'damaged line')} skipped`,
  ];
  return committedText(report, view) + lines(view.style.dim(facts.filter(Boolean).join(', ')));
};

export const usageText: Renderer<UsageReport> = ({ result: { by, rows, total }, findings = [] }, view) => {
  const { columns, style } = view;
  if (findings.length > 0) view.warn(lines(findings.map(findingLine)));
  if (rows.length === 0) return lines('No usage is recorded. `aiwf telemetry harvest` reads it from the logs.');

  const most = Math.max(1, ...rows.map(({ total_tokens }) => total_tokens));
  const hasParts = !columns || columns >= ROOM_FOR_PARTS;
  const numbers = [
    ['TOKENS', 'total_tokens'],
    ...(hasParts ? TOKEN_PARTS.map((part) => [part.replace('_tokens', '').toUpperCase(), part] as const) : []),
    by === 'tool' ? (['CALLS', 'tool_calls'] as const) : (['SESSIONS', 'sessions'] as const),
  ] as const;
  const body = rows.map((row) => [
    [row.key, row.title].filter(Boolean).join(' '),
    ...numbers.map(([heading, key]) => (columns ? compactCount(row[key]).padStart(heading.length) : String(row[key]))),
    ...(columns ? [style.cyan('█'.repeat(Math.ceil((BAR_CELLS * row.total_tokens) / most)))] : []),
  ]);
  const header = [by.toUpperCase(), ...numbers.map(([heading]) => heading), ...(columns ? [''] : [])];
  return lines(table(view, body, { header, shrink: 0 }), '', describeUsage(total));
};
