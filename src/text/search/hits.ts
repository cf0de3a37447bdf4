import type { SearchResult } from '../../../core/search/search.ts';
import { termsOf } from '../../../core/search/words.ts';
import { printable } from '../../../core/text/printable.ts';
import { truncate } from '../../../core/text/width.ts';
import { lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer } from '../view.ts';

const INDENT = '    ';

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

export const hitsText: Renderer<SearchResult> = ({ result: { text, hits, total_count } }, view) => {
  if (total_count === 0) return `Nothing matches '${printable(text)}'.\n`;
  const { style, columns = Number.POSITIVE_INFINITY } = view;
  const terms = termsOf(text).map((term) => literally(term.text));
  const found = new RegExp(`(?<![a-z])(?:${terms.join('|')})`, 'gi');
  const excerpt = (snippet: string): string =>
    INDENT + truncate(printable(snippet), columns - INDENT.length).replace(found, style.yellow);
  const rows = hits.map(({ id, kind, title }) => [style.bold(id), style.dim(kind), title]);
  return lines(
    table(view, rows, { shrink: 2 }).map((heading, at) => [
      heading,
      hits[at]?.snippet ? excerpt(hits[at].snippet) : false,
    ]),
    total_count > hits.length && style.dim(`${hits.length} of ${total_count} shown; --limit shows more.`),
  );
};
