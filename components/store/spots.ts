import { findTarget } from '../../core/model/project/lookup.ts';
import { literally } from '../../core/platform/text/words.ts';
import { type Line, textOf } from '../text/line.ts';
import { idOf } from './row.ts';
import { type Spot, type State, selectedRow } from './state.ts';

const ID = /\b[A-Z]+-\d+(?:\/AC-\d+)?\b/g;

/** Where a line holds a text, in any case. */
export function placesOf(sought: string | undefined, line: Line, at: number): Spot[] {
  if (!sought) return [];
  const pattern = new RegExp(literally(sought), 'gi');
  return Array.from(textOf(line).matchAll(pattern), ({ 0: text, index }) => ({
    line: at,
    start: index,
    end: index + text.length,
  }));
}

/** A line's links, and its ids of other entities. A link to an entity's file stands for that entity. */
export function linksIn(ui: State, line: Line, at: number): Spot[] {
  const own = ui.sheet ? undefined : idOf(selectedRow(ui));
  // Another repository's ids mean nothing in this one.
  const targetOf = (id: string): string | undefined =>
    own?.includes(':') ? undefined : findTarget(ui.snapshot.project, id)?.id;
  const spots: Spot[] = [];
  let end = 0;
  for (const { text, link: address } of line) {
    end += text.length;
    if (!address) continue;
    const link = (!address.includes('://') && targetOf(address.match(ID)?.at(-1) ?? '')) || address;
    const start = end - text.length;
    const last = spots.at(-1);
    if (last?.link === link && last.end === start) last.end = end;
    else spots.push({ line: at, start, end, link });
  }
  for (const { 0: id, index: start } of textOf(line).matchAll(ID)) {
    const link = targetOf(id);
    const isInLink = spots.some((spot) => start >= spot.start && start < spot.end);
    if (link && link !== own && !isInLink) spots.push({ line: at, start, end: start + id.length, link });
  }
  return spots.sort((a, b) => a.start - b.start);
}
