export const plural = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** Orders texts by code unit, whatever the locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export const oneLine = (text: string): string => text.trim().replace(/\r\n|[\r\n]/g, ' ');

export const characterCount = (text: string): number => [...text].length;

/** At most `limit` characters, cut at a word where there is one, and ending in `…` if anything was cut. */
export function cutAtWord(text: string, limit: number): string {
  const characters = [...text];
  if (characters.length <= limit) return text;
  const head = characters.slice(0, limit).join('');
  const lastSpace = head.lastIndexOf(' ');
  const kept = lastSpace > head.length / 2 ? head.slice(0, lastSpace) : characters.slice(0, limit - 1).join('');
  return `${kept.replace(/[\s,;:]+$/, '')}…`;
}

/** Names with commas between them. Past `most`, the rest are only counted. */
export const listed = (names: readonly string[], most = 5): string =>
  names.length <= most
    ? names.join(', ')
    : `${names.slice(0, most - 1).join(', ')} and ${names.length - most + 1} more`;

/** What ends a message that has causes: one goes on the same line, and several on a line each. */
export const itemised = (causes: readonly string[]): string =>
  causes.length === 1 ? ` ${causes[0]}` : causes.map((cause) => `\n  - ${oneLine(cause)}`).join('');

/** A text as the source of a regular expression that matches just it. */
export const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
