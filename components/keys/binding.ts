import type { Row } from '../store/row.ts';
import type { Outcome, Ui } from '../store/state.ts';

/** What keys do. Dispatch, the footer, the help screen and the key reference all read these. */
export interface Binding {
  keys: readonly string[];
  help: string;
  /** A word for the footer. Without one, only the help screen lists it. */
  label?: string;
  /** Where it does not apply, a later binding of the same key gets its turn. */
  applies?(ui: Ui): boolean;
  run(ui: Ui, key: string): Outcome;
}

export const selectedRow = ({ rows, cursor }: Pick<Ui, 'rows' | 'cursor'>): Row | undefined => rows[cursor];

interface RowBinding<Subject> extends Omit<Binding, 'applies' | 'run'> {
  applies?(subject: Subject): boolean;
  run(ui: Ui, subject: Subject, key: string): Outcome;
}

/** A binding for the rows that have some part, such as an idea. */
export function onRowsWith<Part extends keyof Row>(part: Part, binding: RowBinding<NonNullable<Row[Part]>>): Binding {
  return {
    ...binding,
    applies(ui) {
      const subject = selectedRow(ui)?.[part];
      return subject != null && (binding.applies?.(subject) ?? true);
    },
    run(ui, key) {
      const subject = selectedRow(ui)?.[part];
      return subject == null ? undefined : binding.run(ui, subject, key);
    },
  };
}

export const bindingFor = (bindings: readonly Binding[], key: string, ui: Ui): Binding | undefined =>
  bindings.find(({ keys, applies }) => keys.includes(key) && (applies?.(ui) ?? true));
