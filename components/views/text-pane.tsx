import type { ReactNode } from 'react';
import { firstLines } from '../store/reading.ts';
import type { Ui } from '../store/ui.ts';
import { dim, spaces } from '../text/line.ts';
import { Lines } from './lines.tsx';

interface Props {
  ui: Ui;
  width: number;
  height: number;
  isBeside: boolean;
}

/** The preview, or a sheet. Arrows in its margin say that there is more above or below. */
export function TextPane({ ui, width, height, isBeside }: Props): ReactNode {
  if (width < 1) return null;
  const text = firstLines(ui, width, ui.scroll + height + 1).slice(ui.scroll);
  const lines = Array.from({ length: height }, (_, row) => {
    const arrow = row === 0 && ui.scroll > 0 ? '↑' : row === height - 1 && text.length > height ? '↓' : undefined;
    return [dim(arrow ?? (isBeside ? '│' : ' ')), spaces(1), ...(text[row] ?? [])];
  });
  return <Lines lines={lines} width={width + 2} height={height} />;
}
