import { symbolOf } from '../../core/entities/glyphs.ts';
import type { CheckedRelation } from '../../core/links/check.ts';
import { isPlanEnd } from '../../core/links/ends.ts';
import type { EndState } from '../../core/links/inspect.ts';
import type { LinkList } from '../../core/links/list.ts';
import { isEndOn, type Relation } from '../../core/links/relations.ts';
import { printable } from '../../core/text/printable.ts';
import { plural } from '../../core/text/words.ts';
import { type Line, lines } from './style.ts';
import { fitRow, table } from './table.ts';
import type { Renderer, View } from './view.ts';

const HEADINGS: Record<Relation['origin'], string> = {
  field: 'References',
  link: 'Links',
  prose: 'Mentions',
  commit: 'Commits',
};

export const shortened = (end: string): string => end.replace(/^(commit:.{7}).*/, '$1');

const COLOURS = { ok: 'green', moved: 'yellow', ambiguous: 'red', missing: 'red', unavailable: 'dim' } as const;
const WORST_FIRST = ['missing', 'ambiguous', 'moved', 'unavailable', 'ok'] as const;

const stateOf = ({ from_state, to_state }: CheckedRelation): EndState =>
  WORST_FIRST.find((state) => state === from_state || state === to_state) ?? 'ok';

function remarksOn(link: CheckedRelation): string[] {
  return (['from', 'to'] as const).flatMap((side) => {
    const [file, id, files] = [link[`${side}_actual_file`], link[`${side}_actual_id`], link[`${side}_candidates`]];
    const remark =
      (file && `is now in ${file}`) ??
      (id && `is now ${id}`) ??
      (files && `could be in ${files.join(', ')}`) ??
      (link[`${side}_state`] === 'missing'
        ? 'is gone'
        : link[`${side}_problem`] && `cannot be checked: ${link[`${side}_problem`]}`);
    return remark ? printable(`    ${shortened(link[side])} ${remark}`) : [];
  });
}

/** A row for each link, with what is the matter below it. */
export function linkStateRows(links: readonly CheckedRelation[], view: View): Line {
  const rows = links.map((link) => {
    const state = stateOf(link);
    return [view.style[COLOURS[state]](state), shortened(link.from), link.type, shortened(link.to)];
  });
  const drawn = table(view, rows);
  return links.map((link, index) => [drawn[index], remarksOn(link)]);
}

export function linkStatesText(relations: readonly CheckedRelation[], view: View): string {
  const links = relations.filter(({ origin }) => origin === 'link');
  if (links.length === 0) return 'No links to check.\n';
  const states = links.map(stateOf);
  const counts = WORST_FIRST.filter((state) => states.includes(state)).map(
    (state) => `${states.filter((each) => each === state).length} ${state}`,
  );
  const advice = states.includes('moved') ? ' `aiwf link repair` mends the moved ones.' : '';
  return lines(linkStateRows(links, view), '', `${plural(links.length, 'link')}: ${counts.join(', ')}.${advice}`);
}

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
