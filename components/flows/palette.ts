import { understandId } from '../../core/model/entities/ids.ts';
import { findTarget } from '../../core/model/project/lookup.ts';
import { gist } from '../../core/model/records/find-idea.ts';
import { VERBS, type VerbName } from '../../core/verbs.ts';
import type { Choice, Outcome } from '../store/question.ts';
import type { Asking } from '../store/ui.ts';
import { readAbout } from './going.ts';
import { pick } from './pick.ts';
import { viewChoices } from './queries.ts';
import { askForInput, wordsOf } from './verb-form.ts';

type Needs = Asking<'open' | 'undo' | 'redo' | 'host' | 'runRaw' | 'read' | 'say' | 'refuse' | 'marks' | 'screens'>;

const PAST_COMMANDS_ON_TOP = 3;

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

function asId(ui: Needs, text: string): Choice | undefined {
  const { project } = ui.snapshot;
  const target = findTarget(project, understandId(text));
  if (target) {
    const { title, status } = target.criterion ?? target.entity;
    return { name: target.id, label: `read '${title}' (${status})`, pick: () => readAbout(ui, target.id) };
  }
  const shipment = project.shipments.find(({ id }) => id === understandId(text));
  if (shipment)
    return {
      name: shipment.id,
      label: shipment.title,
      pick: () => ui.open({ screen: 'queue', selected: shipment.id }),
    };
  const idea = project.ideas.find(({ id }) => id === text.toUpperCase());
  return idea && { name: idea.id, label: gist(idea.text), pick: () => ui.open({ screen: 'stash', selected: idea.id }) };
}

/** The last few commands come first. Up, from there, leads to the older ones at the end. */
export function openPalette(ui: Needs): void {
  const past = ui.host.pastCommands.read().flatMap((line): Choice | [] => {
    const choice = asCommandLine(ui, line);
    return choice ? { ...choice, label: 'again', isRemembered: true } : [];
  });
  const verbs = NAMES.map((name): Choice => ({ name, label: VERBS[name].summary, pick: () => start(ui, name) }));
  pick(ui, {
    title: 'Command, id or search',
    placeholder: 'a command, with or without its arguments; an id; or words to search for',
    choices: [
      ...past.slice(0, PAST_COMMANDS_ON_TOP),
      ...viewChoices(ui, 'view '),
      ...verbs,
      ...past.slice(PAST_COMMANDS_ON_TOP).reverse(),
    ],
    exactly: (text) => asId(ui, text) ?? asCommandLine(ui, text),
    other: (text) =>
      text ? { name: 'search', label: `the whole plan for '${text}'`, pick: () => search(ui, text) } : undefined,
  });
}
