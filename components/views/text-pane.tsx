import type { ReactNode } from 'react';
import { textLines } from '../store/reading.ts';
import { placesOf } from '../store/spots.ts';
import type { Ui } from '../store/ui.ts';
import { dim, type Line, restyledBetween, spaces } from '../text/line.ts';
import { Lines } from './lines.tsx';

interface Props {
  ui: Ui;
  width: number;
  height: number;
  isBeside: boolean;
}

function lit({ sought, spot }: Ui, line: Line, at: number): Line {
  const found = placesOf(sought, line, at).reduce(
    (text, { start, end }) => restyledBetween(text, start, end, 'yellow', 'bold', 'underline'),
    line,
  );
  return spot?.line === at ? restyledBetween(found, spot.start, spot.end, 'inverse', 'bold') : found;
}

/** The preview, or a sheet. Arrows in its margin say that there is more above or below. */
export function TextPane({ ui, width, height, isBeside }: Props): ReactNode {
  if (width < 1) return null;
  const text = textLines(ui, width, ui.scroll, ui.scroll + height + 1);
  const lines = Array.from({ length: height }, (_, row) => {
    const arrow = row === 0 && ui.scroll > 0 ? '↑' : row === height - 1 && text.length > height ? '↓' : undefined;
    return [dim(arrow ?? (isBeside ? '│' : ' ')), spaces(1), ...lit(ui, text[row] ?? [], ui.scroll + row)];
  });
  return <Lines lines={lines} width={width + 2} height={height} />;
}
