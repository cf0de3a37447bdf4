import { dim, type Line, restyled, spaces, spread, widthOf } from './line.ts';
import { hanging, wrap } from './wrap.ts';

const BETWEEN = dim(' │ ');
/** A column whose text has to wrap is no narrower than this. */
const NARROWEST_WRAPPED = 14;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

/** The widest columns give way first. Nothing, if they would have to become too narrow to read. */
function widthsWithin(natural: readonly number[], cells: number): number[] | undefined {
  const room = cells - widthOf([BETWEEN]) * (natural.length - 1);
  for (let widest = Math.max(NARROWEST_WRAPPED, room); widest >= NARROWEST_WRAPPED; widest--) {
    const widths = natural.map((width) => Math.min(width, widest));
    if (sum(widths) <= room) return widths;
  }
  return undefined;
}

function* rowLines(row: readonly Line[], widths: readonly number[]): Iterable<Line> {
  const wrapped = widths.map((width, column) => [...wrap(row[column] ?? [], width)]);
  for (let at = 0; wrapped.some((lines) => at < lines.length); at++)
    yield wrapped.flatMap((lines, column) => [BETWEEN, ...spread(lines[at] ?? [], [], widths[column] ?? 0)]).slice(1);
}

/** Each row as a paragraph that its first cell heads, with the other cells after the names of their columns. */
function* records([header = [], ...rows]: readonly Line[][], cells: number): Iterable<Line> {
  for (const [index, [first = [], ...others]] of rows.entries()) {
    if (index > 0) yield [];
    yield* wrap(
      first.map((part) => ({ ...part, styles: ['bold'] })),
      cells,
    );
    for (const [column, cell] of others.entries()) {
      const name = restyled(header[column + 1] ?? [], 'dim');
      if (widthOf(cell) > 0) yield* hanging([spaces(2)], [...name, dim(widthOf(name) > 0 ? ': ' : ''), ...cell], cells);
    }
  }
}

/** The first row is the header. */
export function* table(grid: readonly Line[][], cells: number): Iterable<Line> {
  const [header = [], ...rows] = grid;
  const natural = header.map((_, column) => grid.reduce((most, row) => Math.max(most, widthOf(row[column] ?? [])), 1));
  const widths = widthsWithin(natural, cells);
  if (!widths) return yield* records(rows.length > 0 ? grid : [[], header], cells);
  const rule = [dim(widths.map((width) => '─'.repeat(width)).join('─┼─'))];
  const wraps = sum(widths) < sum(natural);
  yield* rowLines(
    header.map((cell) => restyled(cell, 'bold')),
    widths,
  );
  for (const [index, row] of rows.entries()) {
    if (index === 0 || wraps) yield rule;
    yield* rowLines(row, widths);
  }
}
