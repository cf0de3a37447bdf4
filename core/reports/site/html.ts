import { printableLines } from '../../platform/text/printable.ts';

/** Markup that is safe as it stands. Any plain string in a page is text, and gets escaped. */
export interface Html {
  readonly markup: string;
}

export type Content = Html | string | number | false | undefined | readonly Content[];

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const escaped = (text: string): string =>
  printableLines(text).replace(/[&<>"]/g, (character) => ESCAPES[character] ?? '');

export function markupOf(content: Content): string {
  if (content === false || content === undefined) return '';
  if (typeof content !== 'object') return escaped(String(content));
  return 'markup' in content ? content.markup : content.map(markupOf).join('');
}

/** A template whose values are escaped. Lists are flattened, and `false` and `undefined` left out. */
export const html = (parts: TemplateStringsArray, ...values: Content[]): Html => ({
  markup: parts.reduce((markup, part, index) => markup + markupOf(values[index - 1]) + part),
});
