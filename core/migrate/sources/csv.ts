import Papa from 'papaparse';
import { groupBy } from '../../platform/collections/group-by.ts';
import type { Mapping } from '../../platform/documents/values.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Row } from './json.ts';
import type { Reader } from './reader.ts';
import { wordsOf } from './states.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN = 20;
/** How much is parsed at a time. A longer row gets more. */
const STRETCH = 1 << 16;

/** A header as the name of a field: `Custom field (Story Points)` is `story_points`. */
const keyOf = (header: string): string =>
  wordsOf(header.normalize('NFKC').replace(/^\s*custom[\s_]field\s*\((.*)\)\s*$/i, '$1')).replaceAll(' ', '_');

const isHeader = (cells: string[], required: readonly string[]): boolean =>
  required.every((name) => cells.some((cell) => cell.length < 2 * name.length + 9 && keyOf(cell) === keyOf(name)));

/** The delimiter of the first of a text's lines that has all the required columns. */
export function delimiterOf(text: string, required: readonly string[]): string | undefined {
  const lines = text.split(/[\r\n]+/, HEADER_WITHIN);
  return DELIMITERS.find((delimiter) => lines.some((line) => isHeader(line.split(delimiter), required)));
}

/** Each row with the line on which it starts. A quote that is never closed costs its own line, and no other. */
function* cellsIn(text: string, delimiter: string): Iterable<{ line: number; cells?: string[] }> {
  let line = 1;
  for (let start = 0, stretch = STRETCH; start < text.length; ) {
    const part = text.slice(start, start + stretch);
    const parser = new Papa.Parser({ delimiter, newline: '\n', preview: 1, fastMode: false });
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(part, 0, false);
    const isMalformed = errors.some(({ code, index = 0 }) => code === 'InvalidQuotes' && index < part.length);
    if (meta.cursor >= part.length && start + stretch < text.length && !isMalformed) {
      stretch *= 4;
      continue;
    }
    const length = errors.length > 0 ? part.indexOf('\n') + 1 || part.length : meta.cursor;
    yield { line, cells: errors.length > 0 ? undefined : data[0] };
    line += part.slice(0, length).split('\n').length - 1;
    [start, stretch] = [start + length, STRETCH];
  }
}

/** A header may repeat, once for each value. */
function recordOf(cells: string[], keys: string[]): Mapping {
  const filled = cells.flatMap((cell, index) => (cell.trim() ? { key: keys[index] ?? '', cell: cell.trim() } : []));
  return Object.fromEntries(
    [...groupBy(filled, ({ key }) => [key])].map(([key, group]) => [
      key,
      group.length > 1 ? group.map(({ cell }) => cell) : group[0]?.cell,
    ]),
  );
}

/** The rows of a table, as a tracker or a spreadsheet saves it. A second header starts a second table. */
export function* csvRecords(reader: Reader, required: readonly string[]): Iterable<Row> {
  const { name, remarks } = reader;
  const text = reader.exportText();
  const delimiter = delimiterOf(text, required);
  if (!delimiter) {
    const columns = required.map((column) => `'${column}'`).join(', ');
    throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${name} has no header with the columns ${columns}`, {
      hint: 'Export all fields as CSV, with the language set to English',
    });
  }
  let keys: string[] | undefined;
  for (const { line, cells } of cellsIn(text, delimiter)) {
    const place = `${name}, line ${line}`;
    if (!cells) yield { place, problem: 'a quote is not closed, or one inside a cell is not doubled' };
    else if (isHeader(cells, required)) keys = cells.map((cell, index) => keyOf(cell) || `column_${index + 1}`);
    else if (!cells.some((cell) => cell.trim())) continue;
    else if (!keys) remarks.note(place, 'it is above the header, so it was passed over');
    else if (cells.slice(keys.length).some((cell) => cell.trim()))
      yield { place, problem: `it has ${cells.length} cells, and the header has ${keys.length}` };
    else {
      if (cells.length < keys.length) remarks.note(place, 'it has fewer cells than the header, so the last are empty');
      yield { place, record: recordOf(cells, keys) };
    }
  }
}
