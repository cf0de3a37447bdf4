import type { ReactNode } from 'react';
import { memoized } from '../../core/platform/collections/memoized.ts';
import { rowText } from '../previews/row-text.ts';
import { gridOf } from '../store/columns.ts';
import type { Row } from '../store/row.ts';
import type { Ui } from '../store/ui.ts';
import { cut, dim, type Line, restyled, spaces, span, spread, widthOf } from '../text/line.ts';
import { wrap } from '../text/wrap.ts';
import { Lines } from './lines.tsx';

/** The id and the tags, then the title on as many lines as are left. A tall card ends in a blank line. */
function cardLines(row: Row, width: number, height: number): Line[] {
  const titleHeight = Math.min(2, height - 1);
  const wrapped = [...wrap(row.title, width - 2)];
  const last = cut(
    wrapped.slice(titleHeight - 1).flatMap((line, index) => (index > 0 ? [spaces(1), ...line] : line)),
    width - 2,
  );
  const title = [...wrapped.slice(0, titleHeight - 1), last];
  return [rowText({ ...row, title: [] }, width), ...title.map((line) => spread([spaces(2), ...line], [], width))];
}

const drawingsOf = memoized((_row: Row): Record<string, Line[]> => ({}));

const drawn = (row: Row, width: number, height: number): Line[] =>
  (drawingsOf(row)[`${width} ${height}`] ??= cardLines(row, width, height));

/** Columns of cards, of which only those in sight are drawn. */
export function Cards({ ui, width: whole, height }: { ui: Ui; width: number; height: number }): ReactNode {
  const { columns, before, after, width, cardHeight, cardsInSight } = gridOf(ui, whole, height);

  function card(at: number): Line[] {
    const row = ui.rows[at] as Row;
    const lines = drawn(row, width - 4, cardHeight);
    const isSelected = at === ui.cursor;
    const gutter = [
      span(isSelected ? ' ❯' : '  ', 'cyan', 'bold'),
      span(ui.marks.has(row.key ?? '') ? '●' : ' ', 'magenta'),
    ];
    return Array.from({ length: cardHeight }, (_, index) => [
      ...(index === 0 ? gutter : [spaces(3)]),
      ...(isSelected ? restyled(lines[index] ?? [], 'inverse') : (lines[index] ?? [])),
    ]);
  }

  const stacks = columns.map(({ start, count, top }, index) => {
    const shown = Array.from({ length: Math.min(cardsInSight, start + count - top) }, (_, offset) => top + offset);
    const left = dim(index === 0 && before > 0 ? ' ‹ ' : ' ');
    const right = dim(index === columns.length - 1 && after > 0 ? '› ' : ' ');
    const name = cut([left, ...(ui.rows[start - 1]?.title ?? []), dim(top > start ? ' ↑ ' : ' ')], width - 2);
    return [[...name, dim('─'.repeat(width - widthOf([...name, right]))), right], ...shown.flatMap(card)];
  });
  const lines = Array.from({ length: height }, (_, at) =>
    stacks.flatMap((column) => spread(column[at] ?? [], [], width)),
  );
  return <Lines lines={lines} width={whole} height={height} />;
}
