import type { Outcome, Ui } from '../store/state.ts';
import type { Key } from '../text/decode.ts';
import { withTyped } from '../text/field.ts';
import { bindingFor } from './binding.ts';
import { bindingsOf } from './table.ts';

export function press(ui: Ui, key: Key): Outcome {
  const dialog = ui.dialogs.at(-1);
  const binding = bindingFor(bindingsOf(ui), key.name, ui);
  if (binding) return binding.run(ui, key.name);
  if (dialog?.field) return ui.changeField((field) => withTyped(field, key, dialog.question));
  if (key.name === 'Paste') return ui.say('Pasted text goes into a prompt, so nothing was done');
  if (!dialog && !ui.sheet) ui.say(`${key.name} does nothing here · ? lists the keys`);
}
