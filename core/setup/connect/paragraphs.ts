import { lineEndOf } from '../../platform/documents/read-text.ts';

/** Two texts with one blank line between them. Either may be empty. */
export function joined(first: string, second: string, lineEnd: string): string {
  const [head, tail] = [first.trimEnd(), second.replace(/^\s*\n|^\s+$/, '')];
  return head ? `${head}${lineEnd}${tail && lineEnd}${tail}` : tail;
}

/** A paragraph at the end of a file, with that file's line ends. */
export const appended = (text: string, paragraph: string): string =>
  joined(text, paragraph.replaceAll('\n', lineEndOf(text)), lineEndOf(text));
