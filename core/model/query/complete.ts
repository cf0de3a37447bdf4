import type { Project } from '../project/project.ts';
import type { QueryFacts } from './facts.ts';
import { findKey, type Key, keysOf, valuesInUse } from './keys.ts';
import { OPERATORS, operatorOf, spelled, type Term, termsIn } from './terms.ts';

export interface Option {
  name: string;
  label?: string;
}

/** An option's name takes the place of the text from `start` to `end`. */
export interface Completions {
  start: number;
  end: number;
  options: Option[];
}

const MOST_OPTIONS = 50;
const AGES = {
  '<1d': 'In the last day',
  '<7d': 'In the last week',
  '<30d': 'In the last month',
  '>30d': 'Before that',
};

const optionsFrom = (labels: Record<string, string>): Option[] =>
  Object.entries(labels).map(([name, label]) => ({ name, label }));

const keyOptions = (project: Project): Option[] =>
  [...keysOf(project).values()].map(({ name, help }) => ({ name, label: help }));

function valueOptions(facts: QueryFacts, key: Key): Option[] {
  const { project } = facts;
  if (key.type === 'date') return optionsFrom(AGES);
  if (key.type === 'title') return [];
  const counts = valuesInUse(facts, key);
  const titleOf = (id: string): string | undefined =>
    (project.find(id) ?? project.shipments.find((shipment) => shipment.id === id))?.title;
  const declared = key.values ?? [];
  const values = new Set([...declared.filter((value) => counts.has(value)), ...counts.keys(), ...declared]);
  return [
    ...(key.type === 'person' ? [{ name: '@me', label: facts.me }] : []),
    ...[...values].map((name) => ({ name, label: key.type === 'id' ? titleOf(name) : counts.get(name)?.toString() })),
  ];
}

function optionsFor(facts: QueryFacts, term: Term | undefined, isShorthand: boolean): Option[] {
  const { project } = facts;
  if (!term?.key)
    return [...keyOptions(project), ...optionsFrom(OPERATORS)].map((key) => ({ ...key, name: `${key.name}:` }));
  if (operatorOf(project, term)) return keyOptions(project);
  const key = findKey(project, term.key);
  const options = key ? valueOptions(facts, key) : [];
  return isShorthand ? options.map((option) => ({ ...option, name: option.name.replace(/^@?/, '@') })) : options;
}

/** What could stand where the cursor is: a key, or a value of the key before it. */
export function completeQuery(facts: QueryFacts, text: string, cursor: number = text.length): Completions {
  const term = termsIn(text.slice(0, cursor)).find(({ start, text: typed }) => start + typed.length === cursor);
  const typed = term?.text ?? '';
  const settled = term?.key ? /^-?(?:\w+:)?(?:(?:"[^"]*"|[^,"])*,)*/ : /^-?/;
  let kept = settled.exec(typed)?.[0].length ?? 0;
  if (term && operatorOf(facts.project, term) === 'sort' && typed[kept] === '-') kept++;
  const begun = typed.slice(kept).replaceAll('"', '').toLowerCase();
  const options = (term?.literal ? [] : optionsFor(facts, term, /^-?@/.test(typed)))
    .filter(({ name }) => name.toLowerCase().startsWith(begun))
    .slice(0, MOST_OPTIONS)
    .map((option) => ({ ...option, name: spelled(option.name) }));
  return { start: cursor - typed.length + kept, end: cursor, options };
}
