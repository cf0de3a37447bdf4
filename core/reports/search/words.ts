import { entityPart, kindOfId, understandId } from '../../model/entities/ids.ts';
import { plainWords } from '../../platform/text/searchable.ts';

const PHRASE_OR_WORD = /(?<!\S)"([^"]+)"(?!\S)|\S+/g;

export interface Term {
  text: string;
  /** Whether it was in quotes, and so is not the start of a longer word. */
  exact: boolean;
}

export const termsOf = (typed: string): Term[] =>
  Array.from(typed.normalize().replaceAll('\0', ' ').matchAll(PHRASE_OR_WORD), ([word, phrase]) => ({
    text: phrase ?? word,
    exact: phrase !== undefined,
  })).filter(({ text }) => plainWords(text) !== '');

const idOf = ({ text }: Term): string | undefined =>
  kindOfId(entityPart(understandId(text))) ? understandId(text) : undefined;

/** As plain words. Older text has ids at narrower widths. */
export function spellingsOf(term: Term): string[] {
  const id = idOf(term);
  return [
    ...new Set([term.text, ...(id ? [id, id.replace('-0', '-'), id.replace(/^E-00/, 'E-')] : [])].map(plainWords)),
  ];
}

function alternativesOf(term: Term): string[] {
  const whole = spellingsOf(term).map((words) => `"${words}"`);
  // A whole word fits both, and so outranks one that only starts that way.
  return term.exact || idOf(term) ? whole : [...whole, `${whole[0]}*`];
}

/** The terms in the query language of FTS5. All that the user typed is in quotes, so none of it is an operator. */
export const matchExpression = (terms: readonly Term[]): string =>
  terms.map((term) => `(${alternativesOf(term).join(' OR ')})`).join(' AND ');
