import { glyphOf } from '../../core/model/entities/glyphs.ts';
import { printable } from '../../core/platform/text/printable.ts';
import { cellWidth, graphemes, truncate } from '../../core/platform/text/width.ts';

// Only the terminal's own colours, and neither black nor white, so that light and dark themes both work.
const CODES = {
  bold: [1, 22],
  dim: [2, 22],
  italic: [3, 23],
  underline: [4, 24],
  inverse: [7, 27],
  struck: [9, 29],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  magenta: [35, 39],
  cyan: [36, 39],
} as const;

export type Style = keyof typeof CODES;

export interface Span {
  text: string;
  styles: readonly Style[];
  /** Where it leads, when it is followed or clicked. */
  link?: string;
}

/** One row of the terminal. */
export type Line = readonly Span[];

/** All text becomes a span here, which is where it is made harmless. */
export const span = (text: string, ...styles: Style[]): Span => ({ text: printable(text), styles });

export const dim = (text: string): Span => span(text, 'dim');

export const spaces = (cells: number): Span => ({ text: ' '.repeat(Math.max(0, cells)), styles: [] });

export function inStatusColour(status: string, text: string): Span {
  const colour = glyphOf(status)?.colour;
  return colour ? span(text, colour) : span(text);
}

export const glyph = (status: string): Span => inStatusColour(status, `${glyphOf(status)?.symbol ?? ' '} `);

export const textOf = (line: Line): string => line.map(({ text }) => text).join('');

export const widthOf = (line: Line): number => line.reduce((cells, { text }) => cells + cellWidth(text), 0);

export const restyled = (line: Line, ...styles: Style[]): Line => line.map(({ text }) => ({ text, styles }));

/** The parts that are there, with a dot between them. */
export function dotted(...parts: (Span | string | false | undefined)[]): Line {
  const spans = parts.flatMap((part) => (typeof part === 'string' ? (part ? [span(part)] : []) : part || []));
  return spans.flatMap((part, index) => (index > 0 ? [dim(' · '), part] : part));
}

/** At most `cells` wide, ending in `…` if anything was cut. */
export function cut(line: Line, cells: number): Line {
  if (widthOf(line) <= cells) return line;
  const kept: Span[] = [];
  let room = cells;
  for (const part of line) {
    const width = cellWidth(part.text);
    if (width >= room) return [...kept, { ...part, text: truncate(`${part.text} `, room) }];
    kept.push(part);
    room -= width;
  }
  return kept;
}

/** Exactly `cells` wide: `left` is cut or padded so that `right` ends at the edge. */
export function spread(left: Line, right: Line, cells: number): Line {
  const room = cells - widthOf(right);
  const kept = cut(left, right.length > 0 ? room - 1 : room);
  return cut([...kept, spaces(room - widthOf(kept)), ...right], cells);
}

export const painted = (line: Line): string =>
  line
    .filter(({ text }) => text)
    .map(({ text, styles }) =>
      styles.reduce((inner, style) => `\x1b[${CODES[style][0]}m${inner}\x1b[${CODES[style][1]}m`, text),
    )
    .join('');

/** The line with one stretch of its text, counted in characters, in other styles. */
export function restyledBetween(line: Line, start: number, end: number, ...styles: Style[]): Line {
  let at = 0;
  return line.flatMap((part) => {
    const [from, to] = [Math.max(0, start - at), Math.max(0, end - at)];
    const { text } = part;
    at += text.length;
    return [
      { ...part, text: text.slice(0, from) },
      { ...part, text: text.slice(from, to), styles },
      { ...part, text: text.slice(to) },
    ];
  });
}

/** How many characters of a line come before a cell. */
export function offsetOfCell(line: Line, cell: number): number {
  let room = cell;
  const before = graphemes(textOf(line)).filter((letter) => {
    room -= cellWidth(letter);
    return room >= 0;
  });
  return before.join('').length;
}
