import { printable } from '../../core/platform/text/printable.ts';
import { cellWidth, truncate } from '../../core/platform/text/width.ts';
import { unstyled } from './style.ts';
import type { View } from './view.ts';

const GAP = 2;

/** With less room than this, a shortened title would say nothing, so it stays whole. */
const NARROWEST_TITLE = 10;

const widthOf = (text: string): number => cellWidth(unstyled(text));

const fitted = (title: string, room: number): string => (room >= NARROWEST_TITLE ? truncate(title, room) : title);

/** One row, in which only the title gives way to the terminal's width. */
export function fitRow({ columns }: View, before: string, title: string, after = ''): string {
  const text = printable(title);
  return before + (columns ? fitted(text, columns - widthOf(before + after)) : text) + after;
}

export interface TableOptions {
  header?: string[];
  /** The position of the column that gives way to the terminal's width. Its cells must not be styled. */
  shrink?: number;
}

/** Rows with their columns lined up by terminal cell. */
export function table(
  { columns, style }: View,
  body: readonly string[][],
  { header, shrink }: TableOptions = {},
): string[] {
  const rows = [...(header ? [header] : []), ...body].map((row) => row.map(printable));
  const widest = (column: number): number => rows.reduce((most, row) => Math.max(most, widthOf(row[column] ?? '')), 0);
  const widths = (rows[0] ?? []).map((_, column) => widest(column));
  if (columns && shrink !== undefined) {
    const room = widths.reduce((left, width, column) => (column === shrink ? left : left - width - GAP), columns);
    for (const row of rows) row[shrink] = fitted(row[shrink] ?? '', room);
    widths[shrink] = widest(shrink);
  }
  const padded = (cell: string, column: number): string =>
    cell + ' '.repeat((widths[column] ?? 0) + GAP - widthOf(cell));
  return rows.map((row, index) => {
    const line = row.map(padded).join('').trimEnd();
    return header && index === 0 ? style.bold(line) : line;
  });
}

export const groupHeading = (
  { style }: View,
  key: string | undefined,
  { label, count }: { label: string; count: number },
): string[] => (key ? ['', style.bold(`${printable(label) || `No ${key}`} (${count})`)] : []);
