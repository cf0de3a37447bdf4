const UNSPACED =
  '[\\u0e00-\\u0eff\\u1000-\\u109f\\u1780-\\u17ff\\u3005-\\u3007\\u3040-\\u30ff\\u3400-\\u9fff\\uac00-\\ud7af\\uf900-\\ufaff\\u{20000}-\\u{323af}]';
const UNSPACED_CHARACTER = new RegExp(`${UNSPACED}\\p{M}*`, 'gu');
const STARTS_UNSPACED = new RegExp(`^${UNSPACED}`, 'u');

/** The marks that writers leave out at will. Those of Thai, Devanagari or kana make another word, and stay. */
const ACCENTS = /(?=\p{M})[\u02ff-\u0370\u0590-\u06ff\u1aaf-\u1aff\u1dbf-\u1dff\u20cf-\u20ff\ufdff-\ufe30]/gu;
const WITHOUT_STROKE: Record<string, string> = { ς: 'σ', ß: 'ss', ø: 'o', ł: 'l', đ: 'd', ı: 'i', æ: 'ae', œ: 'oe' };

const folded = (stretch: string): string =>
  stretch
    .replace(/\u00ad|\u0640/g, '')
    .replace(/[^\p{L}\p{N}\p{M}＋＃]|ℹ/gu, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .normalize()
    .replace(/[ςßøłđıæœ]/g, (letter) => WITHOUT_STROKE[letter] ?? letter)
    .replace(UNSPACED_CHARACTER, ' $& ');

/**
 * A text in which every run of ASCII letters, digits and other-than-ASCII is one word, without accents or width. Chinese,
 * Japanese and Thai put no space between words, so each character is one. The signs of `C++` and `C#` become letters.
 */
export const searchable = (text: string): string =>
  text
    .replace(/[^\0-\x7f]+/g, folded)
    .replace(/\+\+(?<=[a-z]..)|#(?<=\b[a-z].)(?!\w)/gi, (signs) => (signs === '#' ? '♯' : '⁺⁺ '));

/** Its words in lower case, with a space between them. */
export const plainWords = (text: string): string =>
  searchable(text)
    .toLowerCase()
    .replace(/[^a-z0-9\x80-\uffff]+/g, ' ')
    .trim();

export const wordsIn = (text: string): string[] => plainWords(text).split(' ').filter(Boolean);

export const isUnspaced = (word: string): boolean => word >= '\u0e00' && STARTS_UNSPACED.test(word);
