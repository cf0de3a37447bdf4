import { printable } from '../../../core/platform/text/printable.ts';
import { cellWidth, truncate } from '../../../core/platform/text/width.ts';
import { literally } from '../../../core/platform/text/words.ts';
import type { SearchResult } from '../../../core/reports/search/search.ts';
import { termsOf } from '../../../core/reports/search/words.ts';
import { lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer } from '../view.ts';

const INDENT = '    ';

/** Drops words from the start of a line, so that what is at a position is still in view once the line is cut. */
function startingNear(line: string, position: number, room: number): string {
  const isInView = cellWidth(line) <= room || position < room / 2;
  return isInView ? line : `…${line.slice(line.lastIndexOf(' ', position - room / 4) + 1)}`;
}

export const hitsText: Renderer<SearchResult> = ({ result: { text, hits, total_count } }, view) => {
  if (total_count === 0) return `Nothing matches '${printable(text)}'.\n`;
  const { style, columns = Number.POSITIVE_INFINITY } = view;
  const terms = termsOf(text).map((term) => literally(term.text));
  const found = new RegExp(`(?<![a-z])(?:${terms.join('|')})`, 'gi');
  const room = columns - INDENT.length;
  const excerpt = (snippet: string): string =>
    INDENT + truncate(printable(startingNear(snippet, snippet.search(found), room)), room).replace(found, style.yellow);
  const rows = hits.map(({ id, kind, title, branch, status }) => [
    style.bold(id),
    style.dim([status, kind, branch && `on ${branch}`].filter(Boolean).join(' ')),
    title,
  ]);
  return lines(
    table(view, rows, { shrink: 2 }).map((heading, at) => [
      heading,
      hits[at]?.snippet ? excerpt(hits[at].snippet) : false,
    ]),
    total_count > hits.length && style.dim(`${hits.length} of ${total_count} shown; --limit shows more.`),
  );
};
