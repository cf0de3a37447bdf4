import { readText, withoutMark } from '../platform/documents/read-text.ts';
import { AiwfError } from '../platform/errors/aiwf-error.ts';
import { printable } from '../platform/text/printable.ts';
import type { CodePlace } from './inspect.ts';

/** Enough for any terminal, where a minified file has lines of a megabyte. */
const LONGEST_LINE = 500;

/** The first lines of a symbol or a file, less their common indentation and safe to draw. None if it is not text. */
export function excerptAt({ path, line, endLine = Number.POSITIVE_INFINITY }: CodePlace, count = 8): string[] {
  let text: string;
  try {
    text = withoutMark(readText(path));
  } catch (error) {
    if (error instanceof AiwfError) return [];
    throw error;
  }
  if (text.includes('\0')) return [];
  const lines = text
    .trimEnd()
    .split('\n', Math.min(endLine, line - 1 + count))
    .slice(line - 1)
    .map((each) => printable(each.slice(0, LONGEST_LINE).replaceAll('\t', '    ').trimEnd()));
  const indent = Math.min(...lines.filter(Boolean).map((each) => each.search(/\S/)));
  return lines.map((each) => each.slice(indent));
}
