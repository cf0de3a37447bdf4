import { dim, type Line, type Style, spaces, span } from './line.ts';
import { prefixed, wrap } from './wrap.ts';

const LONGEST_LINE = 5000;

const expanded = (line: string): string => line.slice(0, LONGEST_LINE).replaceAll('\t', '  ');

const BY_SIGN: Record<string, Style[]> = { '+': ['green'], '-': ['red'], '@': ['cyan'], '\\': ['dim'] };

/** A line that is too long goes on under its own sign. */
const changeLines = (line: string, cells: number): Iterable<Line> => {
  const styles = BY_SIGN[line.charAt(0)] ?? [];
  return prefixed(
    wrap([span(expanded(line.slice(1)), ...styles)], cells - 1),
    [span(line.charAt(0), ...styles)],
    [spaces(1)],
  );
};

/** Git's patch, with one heading for each file in place of its own header. */
export function* diff(patch: string, cells: number): Iterable<Line> {
  let isHeader = false;
  for (const line of patch.trimEnd().split('\n')) {
    const file = /^diff --\w+ (?:.* "?b\/)?(.*?)"?$/.exec(line)?.[1];
    isHeader = file !== undefined || (isHeader && !line.startsWith('@@'));
    if (file) yield* [[], ...wrap([span(file, 'bold')], cells)];
    else if (!isHeader) yield* changeLines(line, cells);
    else if (/^(rename from|new file|deleted file|Binary)/.test(line))
      yield* wrap([dim(line.replace(/ mode \d+$/, ''))], cells);
  }
}

/** Behind a rule, with its own spacing, and with nothing cut off. */
export function* code(text: string, cells: number, language?: string): Iterable<Line> {
  for (const line of text.split('\n')) {
    const lines = language === 'diff' ? changeLines(line, cells - 2) : wrap([span(expanded(line), 'cyan')], cells - 2);
    yield* prefixed(lines, [dim('▏ ')], [dim('▏↳')]);
  }
}
