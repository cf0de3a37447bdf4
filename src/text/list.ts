import { glyphOf } from '../../core/model/entities/glyphs.ts';
import { KINDS } from '../../core/model/entities/kinds.ts';
import { plural } from '../../core/platform/text/words.ts';
import type { KindCounts, ListRow } from '../../core/reports/list.ts';
import { lines } from './style.ts';
import { table } from './table.ts';
import type { Renderer } from './view.ts';

export const withGlyph = (status: string): string => `${glyphOf(status)?.symbol ?? ''} ${status}`.trimStart();

export const listText: Renderer<ListRow[] | KindCounts> = ({ result }, view) => {
  if (!Array.isArray(result))
    return lines(KINDS.map((kind) => plural(result[kind], kind === 'adr' ? 'ADR' : kind)).join(' · '));
  const rows = result.map(({ id, status, title, parent = '-' }) => [id, withGlyph(status), title, parent]);
  return rows.length > 0 ? lines(table(view, rows, { header: ['ID', 'STATUS', 'TITLE', 'PARENT'], shrink: 2 })) : '';
};
