import { wordsIn } from '../../platform/text/searchable.ts';
import type { Term } from './words.ts';

const PIECES = 20;
const PIECES_BEFORE = 5;
/** A word with what follows it, or part of a long run with no space. */
const PIECE = /\S{1,40}\s*/gu;

/** One line of a body: the first stretch that has the most of the terms. */
export function snippetOf(body: string, terms: readonly Term[]): string {
  const pieces = body.match(PIECE) ?? [];
  const sought = terms.map(({ text }) => ` ${wordsIn(text).join(' ')}`);
  const plain = pieces.map((piece) =>
    wordsIn(piece)
      .map((word) => ` ${word}`)
      .join(''),
  );
  const openings = sought.map((words) => /^ \S*/.exec(words)?.[0] ?? words);
  let [start, most] = [0, 0];
  for (let at = 0; at < pieces.length && most < sought.length; at++) {
    if (!openings.some((opening) => plain[at]?.includes(opening))) continue;
    const from = Math.max(0, Math.min(at - PIECES_BEFORE, pieces.length - PIECES));
    const stretch = plain.slice(from, from + PIECES).join('');
    const count = sought.filter((words) => stretch.includes(words)).length;
    if (count > most) [start, most] = [from, count];
  }
  const line = pieces
    .slice(start, start + PIECES)
    .join('')
    .replace(/\s+/g, ' ')
    .trim();
  return `${start > 0 ? '…' : ''}${line}${start + PIECES < pieces.length ? '…' : ''}`;
}
