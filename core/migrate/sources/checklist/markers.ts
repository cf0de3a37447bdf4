import { Lexer, type Token } from 'marked';
import type { Mapping } from '../../../platform/documents/values.ts';
import { priorityOfLevel } from '../states.ts';

/** Finding emphasis takes quadratic time, and a title is cut far shorter than this. */
const LONGEST_PARSED = 2000;
const LABEL = String.raw`\p{L}[\p{L}\p{N}_/:-]*(?: [\p{L}\p{N}_-]+)?`;
const MARKERS = [
  String.raw`\[P(?<level>[0-4])\]`,
  '!(?<priority>urgent|critical|high|medium|low)',
  String.raw`\(?@(?<assignee>\p{L}(?:[\p{L}\p{N}_.-]*[\p{L}\p{N}])?)\)?`,
  String.raw`(?:\((?:due:? ?)?|due:? ?)?(?<date>\d{4}-(?:0[1-9]|1[0-2])-[0-3]\d)\)?`,
  String.raw`\[(?<labels>${LABEL}(?:, *${LABEL})*)\]`,
];

/** A marker stands alone between spaces. Code spans are matched too, so that nothing inside one is. */
const MARKER = new RegExp(`\`[^\`]*\`|(?<=^|\\s)(?:${MARKERS.join('|')})(?=[.,;:]?(?:\\s|$))`, 'giu');

/** Stands where a marker was. */
const GAP = '\0';

const closeGaps = (text: string): string =>
  text
    .replaceAll(` ${GAP}`, '')
    .replaceAll(GAP, '')
    .replace(/^[\s:,;]+|[,;]$/g, '')
    .trim();

const isBalanced = (marker: string): boolean => marker.startsWith('(') === marker.endsWith(')');

/** Takes priority, assignee, date and labels out of an item's line. */
export function takeMarkers(line: string): { title: string; fields: Mapping } {
  const found: Record<string, string[]> = {};
  const keep = (name: string, ...values: string[]): void => {
    found[name] ??= [];
    for (const value of values) found[name].push(value);
  };
  const rest = line.replace(MARKER, (marker, ...match) => {
    const { level, priority, assignee, date, labels }: Record<string, string | undefined> = match.at(-1);
    if (marker.startsWith('`') || !isBalanced(marker)) return marker;
    if (level || priority) keep('priority', priority ?? priorityOfLevel(level) ?? '');
    if (assignee) keep('assignee', assignee);
    if (date) keep('date', date);
    if (labels) keep('labels', ...labels.split(/, */));
    return GAP;
  });
  const title = rest === line ? line : closeGaps(rest) || line;
  const { priority, date, ...lists } = found;
  return {
    title,
    fields: { ...lists, priority: priority?.[0], date: date?.join(', '), text: title === line ? undefined : line },
  };
}

const plain = (token: Token): string => {
  if ('tokens' in token && token.tokens) return token.tokens.map(plain).join('');
  return token.type === 'escape' ? token.text : token.raw;
};

/** A line without its emphasis and the addresses of its links. */
export const withoutMarkup = (line: string): string =>
  line.length <= LONGEST_PARSED && /[*_[~\\]/.test(line) ? Lexer.lexInline(line).map(plain).join('') : line;
