// Latin letters that Unicode does not decompose into a plain letter and an accent.
const PLAIN_SPELLING: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
};

const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

const withoutAccents = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœøłđðþı]/g, (letter) => PLAIN_SPELLING[letter] ?? letter);

/** Empty for a text with no letter or digit, and `fallback` for one that has them only in other scripts. */
export function slugOf(text: string, fallback: string): string {
  const slug = withoutAccents(text)
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '');
  return slug || (LETTER_OR_DIGIT.test(text) ? fallback : '');
}

export const slugDropsLetters = (text: string): boolean =>
  LETTER_OR_DIGIT.test(withoutAccents(text).replace(/[a-z0-9]/g, ''));
