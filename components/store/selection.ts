import { textOf } from '../text/line.ts';
import { holdsWords } from '../text/matching.ts';
import { layoutOf, windowTop } from './layout.ts';
import type { Row } from './row.ts';
import { type Listing, type Page, type Slice, type State, selectedRow } from './state.ts';

export interface Selection {
  move(by: number): void;
  /** Does nothing if no row has that key. */
  select(key: string | undefined): void;
  setFilter(filter: string): void;
  toggleMark(): void;
  clearMarks(): void;
}

const isSelectable = (row: Row | undefined): boolean => row?.key !== undefined;

/** The rows that hold the words, each group under its heading. */
function filtered(rows: readonly Row[], filter: string): readonly Row[] {
  if (!filter.trim()) return rows;
  const matches = holdsWords(filter);
  const kept: Row[] = [];
  let heading: Row | undefined;
  for (const row of rows) {
    const { lead = [], title, trail = [], keywords = '' } = row;
    if (!isSelectable(row)) heading = row.lead ? heading : row;
    else if (matches(`${textOf([...lead, ...title])} ${textOf(trail)} ${keywords}`)) {
      kept.push(...(heading ? [heading, row] : [row]));
      heading = undefined;
    }
  }
  return kept;
}

export function listing(allRows: readonly Row[], { filter = '', selected, top = 0 }: Omit<Page, 'screen'>): Listing {
  const rows = filtered(allRows, filter);
  const found = selected === undefined ? -1 : rows.findIndex(({ key }) => key === selected);
  return { allRows, filter, rows, cursor: found >= 0 ? found : rows.findIndex(isSelectable), top };
}

/** Other rows for the same page. The cursor stays on its row, or else takes the nearest one that is left. */
export function relisting(ui: State, allRows: readonly Row[]): Partial<State> {
  const { filter, top } = ui;
  const left = new Set(filtered(allRows, filter).flatMap(({ key }) => key ?? []));
  const isLeft = ({ key }: Row): boolean => key !== undefined && left.has(key);
  const from = Math.max(0, ui.cursor);
  const selected = (ui.rows.slice(from).find(isLeft) ?? ui.rows.slice(0, from).findLast(isLeft))?.key;
  const stays = selected !== undefined && selected === selectedRow(ui)?.key;
  return {
    ...listing(allRows, { filter, selected, top }),
    marks: new Set(allRows.flatMap(({ key }) => (key && ui.marks.has(key) ? key : []))),
    scroll: stays || ui.sheet ? ui.scroll : 0,
    zoomed: stays && ui.zoomed,
  };
}

/** What an action on several things acts on. */
export const markedOrSelected = (ui: Pick<State, keyof Listing | 'marks'>): Row[] =>
  ui.marks.size > 0 ? ui.allRows.filter(({ key = '' }) => ui.marks.has(key)) : ui.rows.slice(ui.cursor, ui.cursor + 1);

function cursorAfter({ rows, cursor }: State, by: number): number {
  const aim = Math.max(0, Math.min(rows.length - 1, cursor + by));
  for (const step of by < 0 ? [-1, 1] : [1, -1])
    for (let at = aim; rows[at]; at += step) if (isSelectable(rows[at])) return at;
  return cursor;
}

export const selection: Slice<Selection> = (set, get) => {
  function moveTo(cursor: number): void {
    const ui = get();
    if (cursor < 0 || cursor === ui.cursor) return;
    const { height } = layoutOf(ui);
    set({ cursor, top: windowTop({ rows: ui.rows, cursor, top: windowTop(ui, height) }, height), scroll: 0 });
  }

  return {
    ...listing([], {}),
    marks: new Set(),
    move: (by) => moveTo(cursorAfter(get(), by)),
    select: (key) => moveTo(get().rows.findIndex((row) => isSelectable(row) && row.key === key)),
    setFilter(filter) {
      const ui = get();
      // While words are typed the first match is selected, and clearing them keeps what was found.
      set({ ...listing(ui.allRows, { filter, selected: filter ? undefined : selectedRow(ui)?.key }), scroll: 0 });
    },
    clearMarks: () => set({ marks: new Set() }),
    toggleMark() {
      const marks = new Set(get().marks);
      const key = selectedRow(get())?.key ?? '';
      if (!marks.delete(key)) marks.add(key);
      set({ marks });
      get().move(1);
    },
  };
};
