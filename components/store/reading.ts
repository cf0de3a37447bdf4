import { asAiwfError } from '../../core/platform/errors/aiwf-error.ts';
import { type Line, span } from '../text/line.ts';
import { wrap } from '../text/wrap.ts';
import { layoutOf } from './layout.ts';
import type { Document } from './row.ts';
import { linksIn, placesOf } from './spots.ts';
import { bookmarkOf, type Slice, type Spot, type State, selectedRow, UNREAD } from './state.ts';

export interface Reading {
  read(sheet: State['sheet']): void;
  zoom(zoomed: boolean): void;
  closeText(): void;
  scrollBy(lines: number): void;
  /** Goes to the first place that holds the text, from the top of what is in sight. */
  seek(text: string): void;
  /** To the next or the last place that holds what was sought, or that has an id or a link. It wraps round. */
  step(to: 'sought' | 'link', by: 1 | -1): void;
  /** Moves the line between the list and the preview. Without a step, hides or shows the preview. */
  moveSplit(step?: number): void;
  loadDetails(): Promise<void>;
}

const failure =
  (cause: unknown): Document =>
  (width) =>
    wrap([span(asAiwfError(cause).message, 'red')], width);

function* documentOf(ui: State, width: number): Iterable<Line> {
  const row = selectedRow(ui);
  if (ui.sheet) return yield* ui.sheet.lines(width);
  try {
    yield* row?.preview?.(width) ?? [];
    // By key, so that after a reload the old details stay until the new ones are there.
    if (ui.details?.row.key === row?.key) yield* ui.details?.lines(width) ?? [];
  } catch (cause) {
    yield* failure(cause)(width);
  }
}

/** The lines that have been made of the text on show, so that scrolling makes only new ones. */
let made: { from: unknown[]; lines: Line[]; rest: Iterator<Line> } | undefined;

/** Some lines of the sheet or the preview. */
export function textLines(ui: State, width: number, start = 0, end = Number.POSITIVE_INFINITY): Line[] {
  if (width < 1) return [];
  const from = [ui.sheet, selectedRow(ui), ui.details, width];
  if (!made?.from.every((part, index) => part === from[index]))
    made = { from, lines: [], rest: documentOf(ui, width)[Symbol.iterator]() };
  while (made.lines.length < end) {
    const { done, value } = made.rest.next();
    if (done) break;
    made.lines.push(value);
  }
  return made.lines.slice(start, end);
}

const SPLITS = { narrowest: 0.3, usual: 0.52, widest: 0.8 };

export const reading: Slice<Reading> = (set, get) => {
  /** How far each row's text was read at full size, by its key. */
  const scrolls = new Map<string | undefined, number>();
  /** Where the reader was when a sheet covered it. */
  let covered = UNREAD;

  function goTo(spots: readonly Spot[], by: number): void {
    const { scroll, spot: old, ...ui } = get();
    const { height } = layoutOf(get());
    const isInSight = ({ line }: Spot): boolean => line >= scroll && line < scroll + height;
    const from = old && isInSight(old) ? old : { line: by > 0 ? scroll : scroll + height, start: -1 };
    const isBeyond = ({ line, start }: Spot): boolean => by * (line - from.line || start - from.start) > 0;
    const spot = by > 0 ? (spots.find(isBeyond) ?? spots[0]) : (spots.findLast(isBeyond) ?? spots.at(-1));
    set({ spot });
    if (spot && !isInSight(spot)) ui.scrollBy(spot.line - Math.floor(height / 3) - scroll);
  }

  return {
    ...UNREAD,
    split: SPLITS.usual,
    isPreviewHidden: false,
    read(sheet) {
      if (!get().sheet) covered = bookmarkOf(get());
      set({ ...UNREAD, sheet });
    },
    zoom(zoomed) {
      const key = selectedRow(get())?.key;
      if (get().zoomed) scrolls.set(key, get().scroll);
      set({ ...UNREAD, zoomed, scroll: zoomed ? (scrolls.get(key) ?? 0) : 0 });
    },
    closeText: () => (get().sheet ? set({ ...covered, sheet: undefined }) : get().zoom(false)),
    scrollBy(lines) {
      const ui = get();
      const { textWidth, height } = layoutOf(ui);
      const reached = textLines(ui, textWidth, 0, Math.max(0, ui.scroll + lines) + height).length;
      set({ scroll: Math.max(0, reached - height) });
    },
    seek(sought) {
      set({ sought, spot: undefined });
      get().step('sought', 1);
    },
    step(to, by) {
      const ui = get();
      const lines = textLines(ui, layoutOf(ui).textWidth);
      goTo(
        lines.flatMap((line, at) => (to === 'link' ? linksIn(ui, line, at) : placesOf(ui.sought, line, at))),
        by,
      );
    },
    moveSplit(step) {
      if (step === undefined) return set({ isPreviewHidden: !get().isPreviewHidden });
      set({ isPreviewHidden: false, split: Math.max(SPLITS.narrowest, Math.min(SPLITS.widest, get().split + step)) });
    },
    async loadDetails() {
      const ui = get();
      const row = selectedRow(ui);
      if (!row?.details || ui.details?.row === row || layoutOf(ui).textWidth === 0) return;
      const lines = await row.details().catch(failure);
      if (selectedRow(get()) === row) set({ details: { row, lines } });
    },
  };
};
