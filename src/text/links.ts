import type { LinkList } from '../../core/links/list.ts';
import { symbolOf } from '../../core/model/entities/glyphs.ts';
import { isPlanEnd, shortened } from '../../core/model/graph/ends.ts';
import { isEndOn, type Relation } from '../../core/model/graph/relations.ts';
import { linkStatesText } from './link-states.ts';
import { lines } from './style.ts';
import { fitRow, table } from './table.ts';
import type { Renderer, View } from './view.ts';

const HEADINGS: Record<Relation['origin'], string> = {
  field: 'References',
  link: 'Links',
  prose: 'Mentions',
  commit: 'Commits',
};

function linksAround(id: string, { links, ends }: LinkList, view: View): string {
  const rowOf = ({ from, type, to, subject, note }: Relation): string[] => {
    const outgoing = isEndOn(from, id);
    const other = outgoing ? to : from;
    const end = ends[other];
    const label = end ? `${symbolOf(end.status)} ${end.title}` : (subject ?? (isPlanEnd(other) ? '(missing)' : ''));
    return [`  ${outgoing ? '→' : '←'} ${type}`, shortened(other), `${label}${note ? ` — ${note}` : ''}`];
  };
  const groups = Object.entries(HEADINGS).map(([origin, heading]) => {
    const rows = links.filter((link) => link.origin === origin).map(rowOf);
    return rows.length > 0 && ['', view.style.bold(heading), table(view, rows, { shrink: 2 })];
  });
  return lines(
    fitRow(view, `${view.style.bold(shortened(id))}  `, ends[id]?.title ?? ''),
    groups,
    links.length === 0 && '  (no links)',
  );
}

export const linkListText: Renderer<LinkList> = ({ result }, view) => {
  if (view.has('check')) return linkStatesText(result.links, view);
  if (result.id) return linksAround(result.id, result, view);
  if (result.links.length === 0) return 'No links here. Add one with: aiwf link add <from> <type> <to>\n';
  const rows = result.links.map(({ from, type, to, origin, id = '' }) => [
    shortened(from),
    type,
    shortened(to),
    origin,
    id,
  ]);
  return lines(table(view, rows, { header: ['FROM', 'TYPE', 'TO', 'ORIGIN', 'ID'] }));
};
