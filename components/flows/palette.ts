import { VERBS, type VerbName } from '../../core/verbs/table.ts';
import type { Choice } from '../store/dialogs.ts';
import type { Outcome, Ui } from '../store/state.ts';
import { pick } from './pick.ts';
import { askForInput } from './verb-form.ts';

const search = (ui: Ui, subject: string): Outcome => ui.open({ screen: 'search', subject });

function start(ui: Ui, name: VerbName): Outcome {
  if (name === 'search')
    return ui.ask({
      title: 'Search the whole plan',
      text: '',
      answer: (text) => (text.trim() ? search(ui, text) : undefined),
    });
  // These two go through the session's own record, as their keys do.
  return name === 'undo' || name === 'redo' ? ui[name]() : askForInput(ui, name);
}

export function openPalette(ui: Ui): void {
  pick(ui, {
    title: 'Command or search',
    placeholder: "a command's name, or words to search for",
    choices: (Object.keys(VERBS) as VerbName[]).map(
      (name): Choice => ({ name, label: VERBS[name].summary, pick: () => start(ui, name) }),
    ),
    other: (text) =>
      text ? { name: 'search', label: `the whole plan for '${text}'`, pick: () => search(ui, text) } : undefined,
  });
}
