import stringWidth from 'string-width';

/** Latin letters, punctuation, arrows, signs and boxes, which need no close look. */
const ONE_CELL_EACH = /^[ -~\u00a0-\u00ac\u00ae-\u02ff\u2010-\u2027\u2039\u203a\u2190-\u22ff\u2500-\u25fc✓✗❯]*$/;
let segmenter: Intl.Segmenter | undefined;

export function graphemes(text: string): string[] {
  if (ONE_CELL_EACH.test(text)) return text.split('');
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** How many terminal cells a text takes. */
export const cellWidth = (text: string): number => (ONE_CELL_EACH.test(text) ? text.length : stringWidth(text));

/** At most `cells` wide, cut between graphemes and ending in `…` if anything was cut. */
export function truncate(text: string, cells: number): string {
  if (cellWidth(text) <= cells) return text;
  if (cells < 1) return '';
  let kept = '';
  let used = 1;
  for (const grapheme of graphemes(text)) {
    used += cellWidth(grapheme);
    if (used > cells) break;
    kept += grapheme;
  }
  return `${kept}…`;
}

export const padCells = (text: string, cells: number): string =>
  text + ' '.repeat(Math.max(0, cells - cellWidth(text)));
