import type { ResultOf } from '../../../core/verbs.ts';
import { lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer } from '../view.ts';

export const viewsText: Renderer<ResultOf<'view list'>> = ({ result: { views }, findings = [] }, view) => {
  view.warn(lines(findings.map(({ message }) => message)));
  if (views.length === 0) return "No view is saved. Save one with: aiwf view save mine '@me is:open'\n";
  const rows = views.map(({ name, query }) => [name, query]);
  return lines(table(view, rows, { header: ['NAME', 'QUERY'], shrink: 1 }));
};
