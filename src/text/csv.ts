import type { Report } from '../../core/kernel/verbs/declaration.ts';
import type { Fields } from '../../core/model/schema/values.ts';
import type { ResultOf } from '../../core/verbs.ts';
import { findingLine } from './findings.ts';
import { lines } from './style.ts';
import type { Renderer, View } from './view.ts';

/** What a spreadsheet would run. Such a cell gets a `'` before it; a number never does. */
const FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/;

function cellOf(value: unknown): string {
  if (typeof value === 'number') return String(value);
  const text = [value ?? []].flat().join(', ').replace(FORMULA, "'$&");
  // Some spreadsheets split at a semicolon or a tab too.
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csv(columns: readonly string[], rows: readonly object[]): string {
  const cells = rows.map((row) => columns.map((name) => Object.getOwnPropertyDescriptor(row, name)?.value));
  return lines([columns, ...cells].map((row) => row.map(cellOf).join(',')));
}

/** The given columns, then one for each other field that any of the rows has. */
function withFields(columns: readonly string[], rows: readonly { fields?: Fields }[]): string {
  const fields = rows.flatMap((row) => Object.keys(row.fields ?? {}));
  return csv(
    [...new Set([...columns, ...fields.sort()])],
    rows.map((row) => ({ ...row.fields, ...row })),
  );
}

const COMMON = ['id', 'kind', 'status', 'title', 'parent', 'priority'];

const SHEETS = {
  list: (rows: ResultOf<'list'>) => withFields([...COMMON, 'path'], Array.isArray(rows) ? rows : []),
  queue: ({ items }: ResultOf<'queue'>) => withFields([...COMMON, 'shipment', 'blocked', 'blocked_by', 'path'], items),
  query(result: ResultOf<'query'>, { warn }: View) {
    if ('tables' in result) return csv(['name', 'columns'], result.tables);
    if (result.truncated) warn(`Stopped at ${result.rows.length} rows; use LIMIT and OFFSET for the rest.\n`);
    return csv(result.columns, result.rows);
  },
};

/** For the verbs that declare the format. */
export const csvRenderer =
  (name: string): Renderer =>
  ({ result, findings = [] }: Report<unknown>, view) => {
    view.warn(lines(findings.map(findingLine)));
    return SHEETS[name as keyof typeof SHEETS](result as never, view);
  };
