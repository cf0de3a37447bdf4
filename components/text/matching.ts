import { understandId } from '../../core/model/entities/ids.ts';

/** An id may be typed loosely: `g-80` stands for `g-0080` as well as for itself. */
const spellingsOf = (query: string): string[][] =>
  query
    .split(' ')
    .filter(Boolean)
    .map((word) => [word.toLowerCase(), understandId(word).toLowerCase()]);

/** A test for texts that hold every word of the query, in any order and case. */
export function holdsWords(query: string): (text: string) => boolean {
  const words = spellingsOf(query);
  return (text) => {
    const lower = text.toLowerCase();
    return words.every((spellings) => spellings.some((word) => lower.includes(word)));
  };
}

/** Whether the letters come in that order with little between them, as `tkcrd` in `tokenise cards`. */
function abbreviates(letters: string, text: string): boolean {
  for (let start = text.indexOf(letters.charAt(0)); start >= 0; start = text.indexOf(letters.charAt(0), start + 1)) {
    let end = start;
    for (const letter of letters) {
      end = text.indexOf(letter, end) + 1;
      if (end === 0) return false;
    }
    if (end - start <= letters.length * 3) return true;
  }
  return false;
}

/** The choices that fit a query: the one it names, those it starts, those with its words, those it abbreviates. */
export function bestMatches<T extends { name: string; label?: string }>(
  choices: readonly T[],
  query: string,
): { byName: T[]; worded: T[]; loose: T[] } {
  const typed = query.trim().toLowerCase();
  const id = understandId(typed).toLowerCase();
  const hasWords = holdsWords(typed);
  const letters = typed.replaceAll(' ', '');
  const [named, started, worded, loose]: [T[], T[], T[], T[]] = [[], [], [], []];
  for (const choice of choices) {
    const name = choice.name.toLowerCase();
    const text = `${name} ${choice.label?.toLowerCase() ?? ''}`;
    if (name === typed || name === id) named.push(choice);
    else if (name.startsWith(typed)) started.push(choice);
    else if (hasWords(text)) worded.push(choice);
    else if (abbreviates(letters, text)) loose.push(choice);
  }
  return { byName: [...named, ...started], worded, loose };
}
