import { glyphOf } from '../../core/model/entities/glyphs.ts';
import { printableLines } from '../../core/platform/text/printable.ts';

const CODES = {
  bold: [1, 22],
  dim: [2, 22],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  cyan: [36, 39],
} as const;

// Styles are marked with a word that no user can know, and become escape sequences only once the text is harmless.
const MARK = `\ue000${Math.random().toString(36).slice(2)}:`;
const MARKED = new RegExp(`${MARK}(\\d+);`, 'g');

type Paint = (text: string) => string;

export interface Style extends Record<keyof typeof CODES, Paint> {
  /** In the colour of a status. */
  status(status: string, text: string): string;
}

export function styleFor(output: { isTTY?: boolean }, env: Readonly<Record<string, string | undefined>>): Style {
  const coloured = output.isTTY && !env.NO_COLOR && env.TERM !== 'dumb';
  const paint =
    ([on, off]: readonly number[]): Paint =>
    (text) =>
      coloured ? `${MARK}${on};${text}${MARK}${off};` : text;
  const paints = Object.fromEntries(Object.entries(CODES).map(([name, codes]) => [name, paint(codes)])) as Omit<
    Style,
    'status'
  >;
  return {
    ...paints,
    status(status, text) {
      const colour = glyphOf(status)?.colour;
      return colour ? paints[colour](text) : text;
    },
  };
}

/** The last step before any text is printed: only our own styles reach the terminal as escape sequences. */
export const harmless = (text: string): string => printableLines(text).replace(MARKED, '\x1b[$1m');

export const unstyled = (text: string): string => text.replace(MARKED, '');

export type Line = string | false | undefined | readonly Line[];

const joined = (line: Line): string => (typeof line === 'string' ? `${line}\n` : line ? line.map(joined).join('') : '');

/** Lines, each with its line end. Lists are flattened, and `false` and `undefined` left out. */
export const lines = (...parts: Line[]): string => joined(parts);
