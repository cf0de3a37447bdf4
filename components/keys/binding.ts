import type { Outcome } from '../store/question.ts';
import { type Row, type Subjects, subjectOf } from '../store/row.ts';
import { selectedRow } from '../store/state.ts';
import type { Binding, Ui } from '../store/ui.ts';

export interface RowBinding<T> extends Omit<Binding, 'applies' | 'run'> {
  applies?(found: T): boolean;
  run(ui: Ui, found: T, key: string): Outcome;
}

/** Bindings for the rows in which `find` finds something. */
export const onRows = <T>(
  find: (row: Row | undefined, ui: Ui) => T | undefined,
  bindings: RowBinding<T>[],
): Binding[] =>
  bindings.map((binding) => ({
    ...binding,
    applies(ui) {
      const found = find(selectedRow(ui), ui);
      return found !== undefined && (binding.applies?.(found) ?? true);
    },
    run: (ui, key) => binding.run(ui, find(selectedRow(ui), ui) as T, key),
  }));

export const on = <Kind extends keyof Subjects>(kind: Kind, bindings: RowBinding<Subjects[Kind]>[]): Binding[] =>
  onRows((row) => subjectOf(row, kind), bindings);

export const bindingFor = (bindings: readonly Binding[], key: string, ui: Ui): Binding | undefined =>
  bindings.find(({ keys, applies }) => keys.includes(key) && (applies?.(ui) ?? true));
