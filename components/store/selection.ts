import type { QueryFacts } from '../../core/model/query/facts.ts';
import { memoized } from '../../core/platform/collections/memoized.ts';
import { columnAt } from './columns.ts';
import { layoutOf, windowTop } from './layout.ts';
import { isSelectable, type Listing, listing } from './listing.ts';
import { everyRow, idOf, isMarkable, type Row } from './row.ts';
import { type Slice, type State, selectedRow, UNREAD } from './state.ts';

export interface Selection {
  move(by: number): void;
  /** Does nothing if the row at that place cannot be selected. */
  moveTo(cursor: number): void;
  /** Does nothing if no row has that key. */
  select(key: string | undefined): void;
  setFilter(filter: string): void;
  /** Folds or unfolds the rows at these places. The cursor stays as near as it can. */
  fold(places: readonly number[], isFolded: boolean): void;
  toggleMark(): void;
  /** Marks all that match, or, if they are marked, none. */
  markAll(): void;
  clearMarks(): void;
}

/** Other rows for the same page. The cursor stays on its row, or else takes the nearest one that is left. */
export function relisting(ui: State, facts: QueryFacts, allRows: readonly Row[]): Partial<State> {
  const { filter, folds, top } = ui;
  const listed = listing(facts, allRows, { filter, folds, top });
  const places = new Map(listed.rows.map(({ key }, place) => [key, place] as const).reverse());
  const isLeft = ({ key }: Row): boolean => key !== undefined && places.has(key);
  const from = Math.max(0, ui.cursor);
  const selected = (ui.rows.slice(from).find(isLeft) ?? ui.rows.slice(0, from).findLast(isLeft))?.key;
  const stays = selected !== undefined && selected === selectedRow(ui)?.key;
  return {
    ...listed,
    facts,
    cursor: selected === undefined ? listed.cursor : (places.get(selected) as number),
    marks: new Set([...ui.marks].filter((key) => places.has(key) || rowsByKey(allRows).has(key))),
    ...(stays ? {} : ui.sheet ? { zoomed: false } : UNREAD),
  };
}

const rowsByKey = memoized((rows: readonly Row[]) => new Map(everyRow(rows).map((row) => [row.key, row])));

/** What an action on several things acts on. */
export function markedOrSelected(ui: Pick<State, keyof Listing | 'marks'>): Row[] {
  if (ui.marks.size === 0) return ui.rows.slice(ui.cursor, ui.cursor + 1);
  const byKey = rowsByKey(ui.allRows);
  const marked = [...ui.marks].flatMap((key) => byKey.get(key) ?? ui.rows.find((row) => row.key === key) ?? []);
  return [...new Map(marked.map((row) => [idOf(row), row])).values()];
}

/** Among cards, the cursor keeps to its column. */
function cursorAfter(ui: State, by: number): number {
  const { rows, cursor } = ui;
  const column = columnAt(ui, cursor);
  const [first, last] = column ? [column.start, column.start + column.count - 1] : [0, rows.length - 1];
  const aim = Math.max(first, Math.min(last, cursor + by));
  for (const step of by < 0 ? [-1, 1] : [1, -1])
    for (let at = aim; rows[at]; at += step) if (isSelectable(rows[at])) return at;
  return cursor;
}

export const selection: Slice<Selection> = (set, get) => {
  function moveTo(cursor: number): void {
    const ui = get();
    if (!isSelectable(ui.rows[cursor]) || cursor === ui.cursor) return;
    const { height } = layoutOf(ui);
    set({ ...UNREAD, cursor, top: windowTop({ rows: ui.rows, cursor, top: windowTop(ui, height) }, height) });
  }

  return {
    moveTo,
    move: (by) => moveTo(cursorAfter(get(), by)),
    select: (key) => moveTo(get().rows.findIndex((row) => isSelectable(row) && row.key === key)),
    setFilter(filter) {
      const ui = get();
      // While words are typed the first match is selected, and clearing them keeps what was found.
      const selected = filter ? undefined : selectedRow(ui)?.key;
      set({ ...listing(ui.facts, ui.allRows, { filter, selected, folds: ui.folds }), ...UNREAD });
    },
    fold(places, isFolded) {
      const ui = get();
      const folds = new Map(ui.folds);
      for (const place of places) folds.set(ui.branches[place]?.fold ?? '', isFolded);
      const listed = listing(ui.facts, ui.allRows, {
        filter: ui.filter,
        folds,
        top: windowTop(ui, layoutOf(ui).height),
      });
      let from = ui.cursor;
      for (let at = from; at >= 0; at = ui.branches[at]?.parent ?? -1) if (places.includes(at)) from = at;
      const [key, fold] = [ui.rows[from]?.key, ui.branches[from]?.fold];
      const near = fold
        ? listed.branches.findIndex((each) => each.fold === fold)
        : listed.rows.findIndex((row) => row.key === key);
      set({ ...listed, cursor: listed.rows.findIndex((row, at) => at >= near && isSelectable(row)), ...UNREAD });
    },
    clearMarks: () => set({ marks: new Set() }),
    toggleMark() {
      const marks = new Set(get().marks);
      const key = selectedRow(get())?.key ?? '';
      if (!marks.delete(key)) marks.add(key);
      set({ marks });
      get().move(1);
    },
    markAll() {
      const keys = get().found.flatMap((row) => (isMarkable(row) ? (row.key ?? []) : []));
      set({ marks: new Set(keys.every((key) => get().marks.has(key)) ? [] : keys) });
    },
  };
};
