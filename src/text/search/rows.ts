import { truncate } from '../../../core/platform/text/width.ts';
import { plural } from '../../../core/platform/text/words.ts';
import type { QueryResult } from '../../../core/reports/search/query.ts';
import { lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer } from '../view.ts';

export const rowsText: Renderer<QueryResult> = ({ result, findings = [] }, view) => {
  if ('tables' in result)
    return lines(result.tables.map(({ name, columns }) => [view.style.bold(name), `  ${columns.join(', ')}`]));
  const { columns: header, rows, truncated } = result;
  const { columns: width } = view;
  for (const { message } of findings) view.warn(`${message}\n`);
  if (truncated) view.warn(`Stopped at ${plural(rows.length, 'row')}; use LIMIT and OFFSET for the rest.\n`);

  const cellOf = (text: string): string => (width ? truncate(text.slice(0, width * 8), width) : text);
  const body = rows.map((row) => header.map((name) => cellOf(String(row[name] ?? ''))));
  const lengths = header.map((_, column) => Math.max(...body.map((row) => row[column]?.length ?? 0)));
  return lines(table(view, body, { header, shrink: lengths.indexOf(Math.max(...lengths)) }));
};
