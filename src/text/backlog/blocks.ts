import type { WorkItem } from '../../../core/backlog/queue/items.ts';
import { symbolOf } from '../../../core/model/entities/glyphs.ts';
import type { Line } from '../style.ts';
import { table } from '../table.ts';
import type { View } from '../view.ts';

const INDENT = '  ';

/** Rows under a heading, or nothing if there are none. The column at `shrink` gives way to the terminal's width. */
export function block(view: View, heading: string, rows: readonly string[][], shrink?: number): Line {
  const columns = view.columns && view.columns - INDENT.length;
  const drawn = table({ ...view, columns }, rows, { shrink });
  return rows.length > 0 && ['', view.style.bold(heading), drawn.map((row) => row && INDENT + row)];
}

/** Its title is the cell at 2. */
export const workRow = ({ style }: View, { id, status, title, acs }: WorkItem, indent = ''): string[] => [
  `${indent}${style.status(status, symbolOf(status))} ${id}`,
  status,
  title,
  acs ? `ACs ${acs.met}/${acs.in_scope}` : '',
];
