import matter from 'gray-matter';
import { AiwfError } from '../errors/aiwf-error.ts';
import { MEGABYTE, tooLarge } from './read-text.ts';

/** A markdown file in pieces that, joined in this order, give the file back. */
export interface SplitDocument {
  opening: string;
  yaml: string;
  closing: string;
  body: string;
}

const OPENING = /^\uFEFF?(?:[ \t]*\r?\n)*---[ \t]*\r?(?=\n)/;
const CLOSING = /^\n---[ \t]*(?:\r?\n|$)/;

// Left to itself gray-matter would parse the YAML with its own types, and run a header that opens with `---js`.
const SPLIT_ONLY = { language: 'text', engines: { text: (): object => ({}) } };

/** Text of the same length. gray-matter takes quadratic time over a run of blank lines. */
const withoutBlankRuns = (text: string): string => text.replace(/(?<=\s)\s(?=\s)/g, '.');

export const unreadable = (file: string, problem: string): AiwfError =>
  new AiwfError('USER.INPUT.UNREADABLE_FILE', `${file} ${problem}`);

export const hasFrontMatter = (text: string): boolean => OPENING.test(text);

export function splitDocument(text: string, file: string): SplitDocument {
  const start = OPENING.exec(text)?.[0].length;
  if (start === undefined) throw unreadable(file, "has no front matter: its first line must be '---'");
  // It copies all that it is given, so it is spared the body.
  const head = text.slice(start, text.indexOf('\n', text.indexOf('\n---', start) + 1) + 1 || undefined);
  const end = start + matter(`---${withoutBlankRuns(head)}`, SPLIT_ONLY).matter.length;
  const closing = CLOSING.exec(text.slice(end))?.[0];
  if (closing === undefined) throw unreadable(file, "has front matter that no '---' line closes");
  if (end - start > MEGABYTE) throw tooLarge(`the front matter of ${file}`, MEGABYTE);
  return {
    opening: text.slice(0, start + 1),
    yaml: text.slice(start + 1, end + 1),
    closing: closing.slice(1),
    body: text.slice(end + closing.length),
  };
}
