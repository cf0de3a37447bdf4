import type { Context, Report } from '../../core/kernel/verbs/declaration.ts';
import { printable } from '../../core/platform/text/printable.ts';
import { lines } from '../text/style.ts';
import { completeLine } from './complete-line.ts';
import { FILES, SCRIPTS } from './scripts.ts';

/** Names come from files that anyone may have written, and a shell puts them on the command line as they are. */
const NEEDS_NO_QUOTES = /^[\p{L}\p{N}_@%+=:,./-]+$/u;

/** The script, or for a line one suggestion to a row: the word, then a tab and its label if it has one. */
export async function answer(
  context: Context,
  { shell, line }: { shell: keyof typeof SCRIPTS; line?: string },
): Promise<Report<string>> {
  if (line === undefined) return { result: SCRIPTS[shell] };
  const suggestions = await completeLine(line, context);
  if (suggestions === 'files') return { result: lines(FILES) };
  const plain = suggestions.filter(({ name }) => NEEDS_NO_QUOTES.test(name));
  return { result: lines(plain.map(({ name, label }) => (label ? `${name}\t${printable(label)}` : name))) };
}
