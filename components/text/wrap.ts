import { cellWidth, graphemes } from '../../core/platform/text/width.ts';
import { type Line, type Span, spaces, widthOf } from './line.ts';

// Finding the graphemes of a text takes quadratic time, so no piece is very long.
const PIECE = / +|[^ ]{1,1000}/gu;

/** A word, in pieces where its style changes, after the space that comes before it. */
interface Word {
  gap: Span[];
  pieces: Span[];
}

function* wordsOf(line: Line): Iterable<Word> {
  let word: Word = { gap: [], pieces: [] };
  for (const part of line) {
    for (const [piece] of part.text.matchAll(PIECE)) {
      const isGap = piece.startsWith(' ');
      if (isGap && word.pieces.length > 0) {
        yield word;
        word = { gap: [], pieces: [] };
      }
      (isGap ? word.gap : word.pieces).push({ ...part, text: piece });
    }
  }
  yield word;
}

const lettersOf = (part: Span): Span[] => graphemes(part.text).map((text) => ({ ...part, text }));

/** Breaks a line at spaces, and inside a word only if that is wider than a whole line. */
export function* wrap(line: Line, cells: number): Iterable<Line> {
  let current: Span[] = [];
  let used = 0;
  for (const { gap, pieces } of wordsOf(line)) {
    const width = widthOf(pieces);
    const gapWidth = widthOf(gap);
    if (used > 0 && used + gapWidth + (width > cells ? 1 : width) > cells) {
      if (width === 0) continue;
      yield current;
      [current, used] = [[], 0];
    } else {
      current.push(...gap);
      used += gapWidth;
    }
    for (const piece of used + width > cells ? pieces.flatMap(lettersOf) : pieces) {
      const pieceWidth = cellWidth(piece.text);
      if (used > 0 && used + pieceWidth > cells) {
        yield current;
        [current, used] = [[], 0];
      }
      current.push(piece);
      used += pieceWidth;
    }
  }
  yield current;
}

/** Puts `first` before the first line, and `rest` before the others. */
export function* prefixed(lines: Iterable<Line>, first: Line, rest: Line = [spaces(widthOf(first))]): Iterable<Line> {
  let prefix = first;
  for (const line of lines) {
    yield [...prefix, ...line];
    prefix = rest;
  }
}

/** Wraps a text to the right of its label. */
export const hanging = (label: Line, text: Line, cells: number): Iterable<Line> =>
  prefixed(wrap(text, cells - widthOf(label)), label);
