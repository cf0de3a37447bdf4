import type { Parameter } from '../../core/kernel/verbs/declaration.ts';
import { checkValue } from '../../core/kernel/verbs/input.ts';
import { flagName, isRepeatable, spell } from '../../core/kernel/verbs/usage.ts';
import { invalid } from '../../core/platform/errors/aiwf-error.ts';
import { attempt } from '../../core/platform/errors/attempt.ts';
import { VERBS, type VerbName } from '../../core/verbs.ts';
import type { Choice, Outcome } from '../store/question.ts';
import { idOf } from '../store/row.ts';
import { markedOrSelected } from '../store/selection.ts';
import { selectedRow } from '../store/state.ts';
import type { Asking } from '../store/ui.ts';
import { span } from '../text/line.ts';
import { wrap } from '../text/wrap.ts';
import { acceptable } from './acceptable.ts';
import { idsAnswered } from './answers.ts';
import { pick } from './pick.ts';

type Needs = Asking<'host' | 'runRaw' | 'read' | 'open' | 'say' | 'marks'>;

/** A command line in the making. */
interface Form {
  name: VerbName;
  given: Readonly<Record<string, string[] | boolean | undefined>>;
}

type Entry = [key: string, parameter: Parameter];

/** These only choose how the command line prints. */
const HIDDEN = ['noTrunc', 'format', 'printPath'];

const parametersOf = (name: VerbName): Entry[] =>
  Object.entries<Parameter>(VERBS[name].parameters).filter(([key]) => !HIDDEN.includes(key));

/** Splits at spaces, except between quotes. */
export const wordsOf = (text: string): string[] =>
  (text.match(/(?:'[^']*'|"[^"]*"|\S)+/g) ?? []).map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'));

/** Whether one answer holds several values, as the end of a command line does. A repeated flag takes one at a time. */
const areWords = (parameter: Parameter): boolean => Boolean(parameter.positional) && isRepeatable(parameter);

const inQuotes = (text: string): string => `'${text.replaceAll("'", `'"'"'`)}'`;

function commandLine({ name, given }: Form): string {
  const words = parametersOf(name).flatMap(([key, { positional }]) => {
    const value = given[key];
    if (value === true) return `--${flagName(key)}`;
    const quoted = (value || []).map((text) => (text === '' || /[\s'"]/.test(text) ? inQuotes(text) : text));
    return positional ? quoted : quoted.map((text) => `--${flagName(key)} ${text}`);
  });
  return ['aiwf', name, ...words].join(' ');
}

async function run(ui: Needs, form: Form): Promise<void> {
  const { name, given } = form;
  const title = commandLine(form);
  const report = await ui.runRaw(name, given);
  ui.host.pastCommands.add(title.replace(/^aiwf /, ''));
  const isReading = VERBS[name].effect === 'reads';
  const ids = isReading ? idsAnswered(ui.snapshot.project, report.result) : undefined;
  if (ids?.length) return ui.open({ screen: 'answer', subject: title, command: { name, input: given } });
  const text = (await ui.host.describe(name, report, given)).trimEnd();
  if (VERBS[name].effect === 'commits' && !text.includes('\n')) return;
  if (!text) return ui.say(isReading ? whyEmpty(form) : `${title}: done`);
  ui.read({
    title,
    *lines(width) {
      for (const line of text.split('\n')) yield* wrap([span(line)], width);
    },
  });
}

function whyEmpty(form: Form): string {
  const conditions = commandLine(form).slice(`aiwf ${form.name} `.length);
  const reason = conditions ? `nothing meets ${conditions}` : 'the plan has nothing of that kind yet';
  return `${form.name} found nothing: ${reason}`;
}

/** The verbs whose first argument may be several ids. */
const TAKE_SEVERAL: readonly VerbName[] = ['set', 'promote', 'cancel', 'set-priority', 'move'];

/** Typed arguments that do not start with an id are about the selection. */
function aboutSelection(ui: Needs, name: VerbName, words: readonly string[]): readonly string[] {
  const [key = '', first] = parametersOf(name).find(([, { positional }]) => positional) ?? [];
  const ids = markedOrSelected(ui).flatMap((row) => idOf(row) ?? []);
  const [word = ''] = [attempt(() => ui.host.parse(name, words)[key]) ?? []].flat();
  const namesId = first?.complete === 'idea' ? /^[0-9a-f]+$/i.test(`${word}`) : /^[a-z]+-\d/i.test(`${word}`);
  if (!first?.required || !first.complete || first.choices || ids.length === 0 || words.length === 0) return words;
  if (namesId) return words;
  const offered = new Set(acceptable(ui.snapshot, name, key, {}).map((choice) => choice.name));
  const fits = ids.every((id) => offered.has(id)) && (ids.length === 1 || TAKE_SEVERAL.includes(name));
  return fits ? [ids.join(','), ...words] : words;
}

function askForValue(ui: Needs, form: Form, [key, parameter]: Entry, then: (form: Form) => Outcome): Outcome {
  const earlier = form.given[key];
  const takesSeveral = isRepeatable(parameter) || parameter.type === 'list';
  function answer(text: string): Outcome {
    const values = areWords(parameter) ? wordsOf(text) : [text];
    if (text) for (const value of values) checkValue(key, parameter, value);
    const kept = takesSeveral && Array.isArray(earlier) ? earlier : [];
    return then({ ...form, given: { ...form.given, [key]: text ? [...kept, ...values] : undefined } });
  }
  const question = { title: `${commandLine(form)} ${spell(key, parameter)}`, placeholder: parameter.help, answer };
  const choices = acceptable(ui.snapshot, form.name, key, form.given);
  if (choices.length === 0) return ui.ask({ ...question, text: '' });
  const asTyped = (name: string): Choice | undefined => (parameter.choices ? undefined : { name, label: 'as typed' });
  const leaveOut = parameter.required ? undefined : { name: '(none)', label: 'leave it out', pick: () => answer('') };
  const preferred = parameter.complete === 'status' && form.given.id ? choices[0]?.name : idOf(selectedRow(ui));
  pick(ui, { ...question, choices, preferred, other: (text) => (text ? asTyped(text) : leaveOut) });
}

/** The last step: run it, or first set one of its flags. */
function review(ui: Needs, form: Form): Outcome {
  const { name, given } = form;
  const flags = parametersOf(name).filter(([, parameter]) => !parameter.positional || isRepeatable(parameter));
  if (flags.length === 0 && VERBS[name].effect === 'reads') return run(ui, form);
  const again = (changed: Form): Outcome => review(ui, changed);
  const setters = flags.map(([key, parameter]): Choice => {
    const toggled = { name, given: { ...given, [key]: !given[key] } };
    return {
      name: spell(key, parameter),
      label: parameter.help,
      pick: () => (parameter.type === 'switch' ? again(toggled) : askForValue(ui, form, [key, parameter], again)),
    };
  });
  return ui.ask({
    title: commandLine(form),
    choices: [{ name: 'run', label: VERBS[name].summary, pick: () => run(ui, form) }, ...setters],
  });
}

/** Asks for those of a verb's arguments and required flags that the words leave open, all from its declaration. */
export function askForInput(ui: Needs, name: VerbName, words: readonly string[] = []): Outcome {
  const parameters = parametersOf(name);
  const typed = Object.entries(ui.host.parse(name, aboutSelection(ui, name, words))).filter(
    ([, value]) => [value].flat().length > 0,
  );
  const [foreign] = typed.find(([key]) => !parameters.some(([own]) => own === key)) ?? [];
  if (foreign) throw invalid(`--${flagName(foreign)} works only on the command line`);
  const given = Object.fromEntries(typed);
  // Someone who types arguments has said all that they want to, so only what is required is still asked for.
  const open = parameters.filter(
    ([key, { positional, required }]) => !(key in given) && (required || (positional && words.length === 0)),
  );

  function askFor(form: Form, [entry, ...rest]: Entry[]): Outcome {
    return entry ? askForValue(ui, form, entry, (filled) => askFor(filled, rest)) : review(ui, form);
  }
  return words.length > 0 && open.length === 0 ? run(ui, { name, given }) : askFor({ name, given }, open);
}
