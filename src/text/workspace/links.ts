import type { WorkspaceLinks } from '../../../core/links/workspace/links.ts';
import { inRepository, parseEnd, shortened } from '../../../core/model/graph/ends.ts';
import { printable } from '../../../core/platform/text/printable.ts';
import type { ResultOf } from '../../../core/verbs.ts';
import { committedText } from '../committed.ts';
import { linkStateRows, linkStatesText } from '../link-states.ts';
import { lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer } from '../view.ts';

export const repairText: Renderer<ResultOf<'link repair'>> = (report, view) => {
  const { repaired, broken } = report.result;
  const moves = repaired.flatMap(({ from, old_from, to, old_to }) => [
    from !== old_from && printable(`  ${old_from} → ${from}`),
    to !== old_to && printable(`  ${old_to} → ${to}`),
  ]);
  return (
    committedText(report, view) +
    lines(moves, broken.length > 0 && ['', 'Left as they are:', linkStateRows(broken, view)])
  );
};

export const workspaceLinksText: Renderer<WorkspaceLinks> = ({ result }, view) => {
  for (const { name, problem } of result.unavailable) view.warn(`Left out ${name}: ${problem}\n`);
  const links = result.links.map((link) => {
    const qualified = (end: string): string =>
      parseEnd(end).repository ? end : inRepository(link.repository, shortened(end));
    return { ...link, from: qualified(link.from), to: qualified(link.to) };
  });
  if (view.has('check')) return linkStatesText(links, view);
  if (links.length === 0) return 'No links here.\n';
  const rows = links.map(({ from, type, to, repository }) => [from, type, to, repository]);
  return lines(table(view, rows, { header: ['FROM', 'TYPE', 'TO', 'STORED IN'] }));
};
