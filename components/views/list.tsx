import type { ReactNode } from 'react';
import { memoized } from '../../core/platform/collections/memoized.ts';
import { windowTop } from '../store/layout.ts';
import type { Row } from '../store/row.ts';
import type { Ui } from '../store/ui.ts';
import { dim, type Line, restyled, spaces, span, spread, widthOf } from '../text/line.ts';
import { hanging } from '../text/wrap.ts';
import { Lines } from './lines.tsx';

const GUTTER = 3;
/** The trail gives way before a title gets shorter than this. */
const SHORTEST_TITLE = 12;

const fittingsOf = memoized((_row: Row): Record<number, Line> => ({}));

function fitted({ lead = [], title, trail = [] }: Row, width: number): Line {
  const right = [trail, trail.slice(-1)].find((some) => widthOf([...lead, ...some]) + SHORTEST_TITLE < width) ?? [];
  return spread([...lead, ...title], right, width);
}

const fit = (row: Row, width: number): Line => (fittingsOf(row)[width] ??= fitted(row, width));

function rowLine(row: Row, width: number, isSelected: boolean, isMarked: boolean): Line {
  if (row.key === undefined) return [spaces(1), ...fit(row, width - 2)];
  const line = fit(row, width - GUTTER - 1);
  const gutter = [isSelected ? span(' ❯', 'cyan', 'bold') : spaces(2), isMarked ? span('●', 'magenta') : spaces(1)];
  return [...gutter, ...(isSelected ? restyled(line, 'inverse') : line)];
}

function emptyLines(ui: Ui, width: number): Line[] {
  const noMatch = [`No row holds '${ui.filter}'.`, 'Esc clears the filter; : searches the whole plan.'];
  const [first = '', ...more] = ui.filter ? noMatch : ui.screens.named(ui.page.screen).empty;
  const texts = [span(first, 'bold'), ...more.slice(0, -1).map(dim), ...more.slice(-1).map((text) => span(text))];
  return texts.flatMap((text) => [...hanging([spaces(2)], [text], width - 1)]);
}

/** Only the rows in sight are drawn. */
export function List({ ui, width, height }: { ui: Ui; width: number; height: number }): ReactNode {
  if (width < 1) return null;
  if (ui.cursor < 0)
    return <Lines lines={[...(height > 8 ? [[]] : []), ...emptyLines(ui, width)]} width={width} height={height} />;
  const top = windowTop(ui, height);
  const lines = ui.rows
    .slice(top, top + height)
    .map((row, index) => rowLine(row, width, top + index === ui.cursor, ui.marks.has(row.key ?? '')));
  return <Lines lines={lines} width={width} height={height} />;
}
