// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const UNSAFE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** Users' text with nothing left that a terminal would obey. Line ends and tabs stay. */
export const printableLines = (text: string): string => text.replaceAll('\r\n', '\n').replace(UNSAFE, '\ufffd');

/** The same, on one line. */
export const printable = (text: string): string => printableLines(text.replace(/\r\n|[\r\n\t]/g, ' '));

/** A UTF-16 unit as JSON and JavaScript escape it. */
export const escapedUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
