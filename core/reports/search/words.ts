import { entityPart, kindOfId, understandId } from '../../model/entities/ids.ts';

/** Parts two words for SQLite, and is taken out of whatever it gives back. */
export const WORD_BREAK = '\x1f';

const UNSPACED_SCRIPT =
  /[\u0e00-\u0eff\u3005-\u3007\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff\uff66-\uff9f\u{20000}-\u{323af}]/gu;
const PHRASE_OR_WORD = /(?<!\S)"([^"]+)"(?!\S)|\S+/g;

/** Chinese, Japanese and Thai put no space between words, so each character is indexed as one, and found in a row. */
export const withWordBreaks = (text: string): string => text.replace(UNSPACED_SCRIPT, `${WORD_BREAK}$&${WORD_BREAK}`);

export interface Term {
  text: string;
  /** Whether it was in quotes, and so is not the start of a longer word. */
  exact: boolean;
}

export const termsOf = (typed: string): Term[] =>
  Array.from(typed.normalize().replaceAll('\0', ' ').matchAll(PHRASE_OR_WORD), ([word, phrase]) => ({
    text: phrase ?? word,
    exact: phrase !== undefined,
  })).filter(({ text }) => /[\p{L}\p{N}]/u.test(text));

const quoted = (text: string): string => `"${withWordBreaks(text).replaceAll('"', '""')}"`;

function alternativesOf({ text, exact }: Term): string[] {
  const id = understandId(text);
  // Older text has ids at narrower widths.
  if (kindOfId(entityPart(id)))
    return [...new Set([text, id, id.replace('-0', '-'), id.replace(/^E-00/, 'E-')])].map(quoted);
  // A whole word fits both, and so outranks one that only starts that way.
  return exact ? [quoted(text)] : [quoted(text), `${quoted(text)}*`];
}

/** The terms in the query language of FTS5. All that the user typed is in quotes, so none of it is an operator. */
export const matchExpression = (terms: readonly Term[]): string =>
  terms.map((term) => `(${alternativesOf(term).join(' OR ')})`).join(' AND ');
