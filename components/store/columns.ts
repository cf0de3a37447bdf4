import { memoized } from '../../core/platform/collections/memoized.ts';
import type { Listing } from './listing.ts';
import type { Row } from './row.ts';

const NARROWEST = 24;

/** Some rows that are drawn as cards, and the heading that is just before `start`. */
export interface Column {
  start: number;
  count: number;
}

const columnsIn = memoized((rows: readonly Row[]): Column[] => {
  const headings = rows[0]?.isColumn ? rows.flatMap(({ isColumn }, at) => (isColumn ? at : [])) : [];
  return headings.map((at, index) => ({ start: at + 1, count: (headings[index + 1] ?? rows.length) - at - 1 }));
});

type Cards = Pick<Listing, 'rows' | 'cursor'>;

/** None, for a list. */
export const columnsOf = ({ rows }: Cards): readonly Column[] => columnsIn(rows);

export const columnAt = (cards: Cards, at: number): Column | undefined =>
  columnsOf(cards).find(({ start, count }) => at >= start && at < start + count);

interface Grid {
  /** Those in sight, each with the place of its first card in sight. */
  columns: (Column & { top: number })[];
  /** How many columns are out of sight on each side. */
  before: number;
  after: number;
  width: number;
  cardHeight: number;
  cardsInSight: number;
}

/** The cursor's column is kept in the middle, and turns by whole pages. Each has a line for its heading. */
export function gridOf(cards: Cards, width: number, height: number): Grid {
  const all = columnsOf(cards);
  const current = columnAt(cards, cards.cursor);
  const shown = Math.max(1, Math.min(all.length, Math.floor(width / NARROWEST)));
  const before = Math.max(
    0,
    Math.min(all.length - shown, all.indexOf(current as Column) - Math.floor((shown - 1) / 2)),
  );
  const cardHeight = height < 12 ? 2 : height < 24 ? 3 : 4;
  const cardsInSight = Math.max(1, Math.floor((height - 1) / cardHeight));
  const columns = all.slice(before, before + shown).map((column) => {
    const passed = column === current ? cards.cursor - column.start : 0;
    return { ...column, top: column.start + passed - (passed % cardsInSight) };
  });
  return {
    columns,
    before,
    after: all.length - before - shown,
    width: Math.floor(width / shown),
    cardHeight,
    cardsInSight,
  };
}
