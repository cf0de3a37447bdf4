import { asAiwfError } from '../../core/platform/errors/aiwf-error.ts';
import { type Line, span } from '../text/line.ts';
import { wrap } from '../text/wrap.ts';
import { layoutOf } from './layout.ts';
import type { Document } from './row.ts';
import { type Slice, type State, selectedRow } from './state.ts';

export interface Reading {
  read(sheet: State['sheet']): void;
  zoom(zoomed: boolean): void;
  closeText(): void;
  scrollBy(lines: number): void;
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

/** The first lines of the sheet or the preview. */
export function firstLines(ui: State, width: number, count: number): Line[] {
  const lines: Line[] = [];
  if (width < 1 || count < 1) return lines;
  for (const line of documentOf(ui, width)) if (lines.push(line) >= count) break;
  return lines;
}

export const reading: Slice<Reading> = (set, get) => ({
  zoomed: false,
  scroll: 0,
  read: (sheet) => set({ sheet, scroll: 0 }),
  zoom: (zoomed) => set({ zoomed, scroll: 0 }),
  closeText: () => set(get().sheet ? { sheet: undefined, scroll: 0 } : { zoomed: false, scroll: 0 }),
  scrollBy(lines) {
    const ui = get();
    const { textWidth, height } = layoutOf(ui);
    const reached = firstLines(ui, textWidth, Math.max(0, ui.scroll + lines) + height).length;
    set({ scroll: Math.max(0, reached - height) });
  },
  async loadDetails() {
    const ui = get();
    const row = selectedRow(ui);
    if (!row?.details || ui.details?.row === row || layoutOf(ui).textWidth === 0) return;
    const lines = await row.details().catch(failure);
    if (selectedRow(get()) === row) set({ details: { row, lines } });
  },
});
