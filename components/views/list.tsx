import type { ReactNode } from 'react';
import { memoized } from '../../core/platform/collections/memoized.ts';
import { rowText } from '../previews/row-text.ts';
import { windowTop } from '../store/layout.ts';
import type { Branch } from '../store/listing.ts';
import type { Row } from '../store/row.ts';
import type { Ui } from '../store/ui.ts';
import { dim, type Line, restyled, spaces, span } from '../text/line.ts';
import { hanging } from '../text/wrap.ts';
import { Lines } from './lines.tsx';

const GUTTER = 3;

const fittingsOf = memoized((_row: Row): Record<number, Line> => ({}));

const fit = (row: Row, width: number): Line => (fittingsOf(row)[width] ??= rowText(row, width));

function rowLine(ui: Ui, at: number, width: number): Line {
  const [row, { indent, isFolded }] = [ui.rows[at] as Row, ui.branches[at] as Branch];
  if (row.key === undefined) return [spaces(1), ...fit(row, width - 2)];
  const line = fit(row, width - GUTTER - 1 - 2 * indent);
  const sign = ui.marks.has(row.key) ? span('●', 'magenta') : dim(isFolded ? '▸' : ' ');
  const isSelected = at === ui.cursor;
  return [
    span(isSelected ? ' ❯' : '  ', 'cyan', 'bold'),
    spaces(2 * indent),
    sign,
    ...(isSelected ? restyled(line, 'inverse') : line),
  ];
}

function emptyLines(ui: Ui, width: number): Line[] {
  const noMatch = [
    `No row here matches '${ui.filter}'.`,
    'Esc clears the filter. Screen 6 has the whole plan, and : searches its history too.',
  ];
  const [first = '', ...more] = ui.filter ? noMatch : ui.screens.named(ui.page.screen).empty;
  const texts = [span(first, 'bold'), ...more.slice(0, -1).map(dim), ...more.slice(-1).map((text) => span(text))];
  return texts.flatMap((text) => [...hanging([spaces(2)], [text], width - 1)]);
}

/** Only the rows in sight are drawn. */
export function List({ ui, width, height }: { ui: Ui; width: number; height: number }): ReactNode {
  if (ui.cursor < 0)
    return <Lines lines={[...(height > 8 ? [[]] : []), ...emptyLines(ui, width)]} width={width} height={height} />;
  const top = windowTop(ui, height);
  const lines = ui.rows.slice(top, top + height).map((_, index) => rowLine(ui, top + index, width));
  return <Lines lines={lines} width={width} height={height} />;
}
