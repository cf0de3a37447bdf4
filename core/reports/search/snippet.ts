import { plainWords } from '../../platform/text/searchable.ts';
import { spellingsOf, type Term } from './words.ts';

const PIECES = 20;
const PIECES_BEFORE = 5;
/** A word and the space after it; or, where words have no spaces, two characters. */
const PIECE = /(?:[^\s\u0e00-\u0eff\u3000-\u9fff]{1,80}|(?:\S\p{M}*){1,2})\s*/gu;

/** One line of a body: the first stretch that has the most of the terms. */
export function snippetOf(body: string, terms: readonly Term[]): string {
  const pieces = body.match(PIECE) ?? [];
  const sought = terms.map(spellingsOf);
  // Folding is slow, so it is spared where no term can start. Dashes, quotes and arrows start none.
  const openings = sought.flat().map((words) => /^[a-z0-9]*/.exec(words)?.[0]);
  const mayOpen = new RegExp(
    [...openings.filter(Boolean).map((word) => `\\b${word}`), '[^\\0-\\x7f\\u2010-\\u2027\\u2190-\\u21ff]'].join('|'),
    'i',
  );
  const countIn = (from: number, length: number): number => {
    const words = ` ${plainWords(pieces.slice(from, from + length).join(''))}`;
    return sought.filter((spellings) => spellings.some((spelling) => words.includes(` ${spelling}`))).length;
  };
  let [start, most] = [0, 0];
  for (let at = 0; at < pieces.length && most < sought.length; at++) {
    if (!mayOpen.test(pieces[at] ?? '') || countIn(at, PIECES_BEFORE) === 0) continue;
    const from = Math.max(0, Math.min(at - PIECES_BEFORE, pieces.length - PIECES));
    const count = countIn(from, PIECES);
    if (count > most) [start, most] = [from, count];
  }
  const line = pieces
    .slice(start, start + PIECES)
    .join('')
    .replace(/\s+/g, ' ')
    .trim();
  return `${start > 0 ? '…' : ''}${line}${start + PIECES < pieces.length ? '…' : ''}`;
}
