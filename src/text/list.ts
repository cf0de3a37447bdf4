import { glyphOf } from '../../core/model/entities/glyphs.ts';
import { KINDS } from '../../core/model/entities/kinds.ts';
import { plural } from '../../core/platform/text/words.ts';
import type { KindCounts, ListGroups, ListRow } from '../../core/reports/list.ts';
import { lines } from './style.ts';
import { groupHeading, table } from './table.ts';
import type { Renderer } from './view.ts';

export const withGlyph = (status: string): string => `${glyphOf(status)?.symbol ?? ''} ${status}`.trimStart();

export const listText: Renderer<ListRow[] | KindCounts> = ({ result, metadata = {} }, view) => {
  if (!Array.isArray(result))
    return lines(KINDS.map((kind) => plural(result[kind], kind === 'adr' ? 'ADR' : kind)).join(' · '));
  if (result.length === 0) return '';
  const cells = result.map(({ id, status, title, parent = '-', branch = '' }) => [
    id,
    withGlyph(status),
    title,
    parent,
    branch,
  ]);
  const headings = ['ID', 'STATUS', 'TITLE', 'PARENT', ...(view.has('everywhere') ? ['BRANCH'] : [])];
  const [header, ...rows] = table(
    view,
    cells.map((row) => row.slice(0, headings.length)),
    { header: headings, shrink: 2 },
  );
  const { groups, grouped_by }: ListGroups = metadata;
  const rowOf = new Map(result.map(({ id }, index) => [id, rows[index]]));
  return lines(
    header,
    groups?.map((group) => [groupHeading(view, grouped_by, group), group.ids.map((id) => rowOf.get(id))]) ?? rows,
  );
};
