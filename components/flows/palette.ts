import { VERBS, type VerbName } from '../../core/verbs.ts';
import type { Choice, Outcome } from '../store/question.ts';
import type { Asking } from '../store/ui.ts';
import { pick } from './pick.ts';
import { askForInput, wordsOf } from './verb-form.ts';

type Needs = Asking<'open' | 'undo' | 'redo' | 'host' | 'runRaw' | 'read'>;

const NAMES = Object.keys(VERBS) as VerbName[];

const search = (ui: Needs, text: string): Outcome =>
  text.trim() ? ui.open({ screen: 'search', subject: text }) : undefined;

function start(ui: Needs, name: VerbName, rest = ''): Outcome {
  if (name === 'search' && rest) return search(ui, rest);
  if (name === 'search')
    return ui.ask({ title: 'Search the whole plan', text: '', answer: (text) => search(ui, text) });
  // These two go through the session's own record, as their keys do.
  return name === 'undo' || name === 'redo' ? ui[name]() : askForInput(ui, name, wordsOf(rest));
}

function asCommandLine(ui: Needs, text: string): Choice | undefined {
  const [name] = NAMES.filter((each) => `${text} `.startsWith(`${each} `)).sort((a, b) => b.length - a.length);
  const rest = text.slice(name?.length).trim();
  return name && rest ? { name: text, label: 'run it as typed', pick: () => start(ui, name, rest) } : undefined;
}

export function openPalette(ui: Needs): void {
  pick(ui, {
    title: 'Command or search',
    placeholder: 'a command, with or without its arguments, or words to search for',
    choices: NAMES.map((name): Choice => ({ name, label: VERBS[name].summary, pick: () => start(ui, name) })),
    exactly: (text) => asCommandLine(ui, text),
    other: (text) =>
      text ? { name: 'search', label: `the whole plan for '${text}'`, pick: () => search(ui, text) } : undefined,
  });
}
