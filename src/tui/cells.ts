// In the bundle, Ink uses these in place of `@alcalzone/ansi-tokenize` to take lines apart into cells and put them
// together again. That package works out the styles of every cell, which was two thirds of the time from key to frame.
// Our lines close each style that they open and never overlap, so a whole stretch of one style can be a single, wide
// cell, with the codes that stand next to it.
import { cellWidth } from '../../core/platform/text/width.ts';

const ESC = '\x1b';
const STYLES = new RegExp(`((?:${ESC}\\[[\\d;]*m)+)`);

interface Cell {
  value: string;
  before?: string;
  after?: string;
}

/** Texts and runs of style codes by turns, starting with a text. */
export const tokenize = (line: string): string[] => line.split(STYLES);

export function styledCharsFromTokens(tokens: readonly string[]): Cell[] {
  const cells: Cell[] = [];
  let before = '';
  for (const [index, token] of tokens.entries()) {
    // Ink would give a cell to a text that has no width.
    const isVisible = index % 2 === 0 && cellWidth(token) > 0;
    if (isVisible) cells.push({ value: token, before, after: '' });
    before = isVisible ? '' : before + token;
  }
  const last = cells.at(-1);
  if (last) last.after = before;
  return cells;
}

export function styledCharsToString(cells: readonly Cell[]): string {
  let line = '';
  for (const { before = '', value, after = '' } of cells) line += before + value + after;
  return line;
}

/** In place of `string-width`, which takes a fifth of the time to the first frame to load. */
export default cellWidth;
