import type { CheckedRelation, Side } from '../../core/links/check.ts';
import type { EndState } from '../../core/links/inspect.ts';
import { shortened } from '../../core/model/graph/ends.ts';
import { printable } from '../../core/platform/text/printable.ts';
import { plural } from '../../core/platform/text/words.ts';
import { type Line, lines } from './style.ts';
import { table } from './table.ts';
import type { View } from './view.ts';

const COLOURS = { ok: 'green', moved: 'yellow', ambiguous: 'red', missing: 'red', unavailable: 'dim' } as const;
const WORST_FIRST = ['missing', 'ambiguous', 'moved', 'unavailable', 'ok'] as const;

const stateOf = ({ from_state, to_state }: CheckedRelation): EndState =>
  WORST_FIRST.find((state) => state === from_state || state === to_state) ?? 'ok';

function remarkOn(link: CheckedRelation, side: Side): string | undefined {
  if (link[`${side}_actual_file`]) return `is now in ${link[`${side}_actual_file`]}`;
  if (link[`${side}_actual_id`]) return `is now ${link[`${side}_actual_id`]}`;
  if (link[`${side}_candidates`]) return `could be in ${link[`${side}_candidates`]?.join(', ')}`;
  if (link[`${side}_problem`]) return `cannot be checked: ${link[`${side}_problem`]}`;
  return link[`${side}_state`] === 'missing' ? 'is gone' : undefined;
}

const remarksOn = (link: CheckedRelation): Line =>
  (['from', 'to'] as const).map((side) => {
    const remark = remarkOn(link, side);
    return remark && printable(`    ${shortened(link[side])} ${remark}`);
  });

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
