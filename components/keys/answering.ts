import type { Outcome } from '../store/question.ts';
import type { Binding, Ui } from '../store/ui.ts';
import { EDITS } from '../text/field.ts';

const hasField = (ui: Ui): boolean => ui.dialogs.at(-1)?.field !== undefined;
const isMenu = (ui: Ui): boolean => !hasField(ui);
const isYesOrNo = (ui: Ui): boolean => isMenu(ui) && ui.dialogs.at(-1)?.matches[0]?.name === 'yes';
const completes = (ui: Ui): boolean => Boolean(ui.dialogs.at(-1)?.question.complete);
const isLong = (ui: Ui): boolean => Boolean(ui.dialogs.at(-1)?.question.multiline);
const step = (ui: Ui, key: string): void => ui.highlight(key === 'j' ? 1 : -1);
const takeNumbered = (ui: Ui, key: string): Outcome => ui.confirm(Number(key) - 1);
const highlightBy = (rows: 1 | -1) => (ui: Ui) => ui.highlight(rows);

/** The keys of a menu, a prompt or a picker. Where there is a field, any other key types. */
export const ANSWERING: Binding[] = [
  {
    keys: ['Tab', 'Shift-Tab'],
    label: 'complete',
    help: 'Complete a query',
    applies: completes,
    run: (ui, key) => ui.complete(key === 'Tab' ? 1 : -1),
  },
  { keys: ['Down', 'Tab', '^n'], help: 'The next choice', run: highlightBy(1) },
  { keys: ['Up', 'Shift-Tab', '^p'], help: 'The choice before', run: highlightBy(-1) },
  { keys: ['j', 'k'], label: 'choose', help: 'The same, in a menu', applies: isMenu, run: step },
  { keys: [...'123456789'], help: "Take a menu's choice by its number", applies: isMenu, run: takeNumbered },
  { keys: ['y', 'n'], help: 'Answer yes or no', applies: isYesOrNo, run: (ui, key) => ui.confirm(key === 'y' ? 0 : 1) },
  {
    keys: ['^o'],
    label: 'editor',
    help: 'Write a long text in your editor',
    applies: isLong,
    run: (ui) => ui.editAnswer(),
  },
  { keys: ['Enter'], label: 'confirm', help: 'Confirm', run: (ui) => ui.confirm() },
  { keys: ['Esc'], label: 'back', help: 'One step back', run: (ui) => ui.dismiss() },
  { keys: ['q', 'Backspace'], help: 'The same, in a menu', applies: isMenu, run: (ui) => ui.dismiss() },
  ...EDITS.map(
    ({ keys, help, edit }): Binding => ({ keys, help, applies: hasField, run: (ui) => ui.changeField(edit) }),
  ),
];
