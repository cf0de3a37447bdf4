import { VERBS, type VerbName } from '../../core/verbs.ts';
import type { Choice } from '../store/dialogs.ts';
import type { Outcome, Ui } from '../store/state.ts';
import { pick } from './pick.ts';
import { askForInput } from './verb-form.ts';

const NAMES = Object.keys(VERBS) as VerbName[];

const search = (ui: Ui, text: string): Outcome =>
  text.trim() ? ui.open({ screen: 'search', subject: text }) : undefined;

/** Splits at spaces, except between quotes. */
const wordsOf = (text: string): string[] =>
  (text.match(/(?:'[^']*'|"[^"]*"|\S)+/g) ?? []).map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'));

function start(ui: Ui, name: VerbName, rest = ''): Outcome {
  if (name === 'search')
    return rest
      ? search(ui, rest)
      : ui.ask({ title: 'Search the whole plan', text: '', answer: (text) => search(ui, text) });
  // These two go through the session's own record, as their keys do.
  return name === 'undo' || name === 'redo' ? ui[name]() : askForInput(ui, name, wordsOf(rest));
}

function asCommandLine(ui: Ui, text: string): Choice | undefined {
  const [name] = NAMES.filter((each) => `${text} `.startsWith(`${each} `)).sort((a, b) => b.length - a.length);
  const rest = text.slice(name?.length).trim();
  return name && rest ? { name: text, label: 'run it as typed', pick: () => start(ui, name, rest) } : undefined;
}

export function openPalette(ui: Ui): void {
  pick(ui, {
    title: 'Command or search',
    placeholder: 'a command, with or without its arguments, or words to search for',
    choices: NAMES.map((name): Choice => ({ name, label: VERBS[name].summary, pick: () => start(ui, name) })),
    exactly: (text) => asCommandLine(ui, text),
    other: (text) =>
      text ? { name: 'search', label: `the whole plan for '${text}'`, pick: () => search(ui, text) } : undefined,
  });
}
