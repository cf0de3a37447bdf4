import { cellWidth, graphemes } from '../../core/platform/text/width.ts';

const ESC = '\x1b';
const CSI = `${ESC}[`;
const STYLE = new RegExp(`(${ESC}\\[[\\d;]*m)`);
const COLOUR = new RegExp(`${ESC}\\[(3\\d)m`, 'g');
const HAS_EMOJI = /\p{Emoji_Presentation}|\u200d|\ufe0f/u;

/** Terminals disagree on how wide an emoji is, so the cursor is told where the next cell starts. */
function pinned(line: string): string {
  if (!HAS_EMOJI.test(line)) return line;
  let column = 1;
  const pin = (letter: string): string => {
    const [start, cells] = [column, cellWidth(letter)];
    column += cells;
    return HAS_EMOJI.test(letter) ? `${' '.repeat(cells)}${CSI}${start}G${letter}${CSI}${column}G` : letter;
  };
  return line
    .split(STYLE)
    .map((part) => (STYLE.test(part) ? part : graphemes(part).map(pin).join('')))
    .join('');
}

/** What turns one frame into the next: only the rows that differ, each written in place. The screen is never cleared. */
export function repaint(
  before: readonly string[],
  after: readonly string[],
  { coloured, palette }: { coloured: boolean; palette?: ReadonlyMap<string, string> },
): string {
  const recoloured = (line: string): string =>
    coloured && !palette?.size
      ? line
      : line.replace(COLOUR, (_, code) => (coloured ? `${CSI}${palette?.get(code) ?? code}m` : ''));
  const rows = after.map((line, row) =>
    line === before[row] ? '' : `${CSI}${row + 1};1H${CSI}K${pinned(recoloured(line))}`,
  );
  return rows.join('');
}
