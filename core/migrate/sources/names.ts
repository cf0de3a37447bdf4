import { cutAtWord } from '../../platform/text/words.ts';
import { wordsOf } from './states.ts';

const ID_LENGTH = 60;

/** An id for what has none, made of its words. */
export const idFromWords = (title: string): string =>
  cutAtWord(wordsOf(title.slice(0, 10 * ID_LENGTH)), ID_LENGTH)
    .replace('…', '')
    .replaceAll(' ', '-') || 'untitled';

/** Gives each name back, with `~2`, `~3` and so on if it has been given before. */
export function uniqueNames(): (name: string) => string {
  const uses = new Map<string, number>();
  return (name) => {
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return use > 1 ? `${name}~${use}` : name;
  };
}
