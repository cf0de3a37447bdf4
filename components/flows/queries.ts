import { completeQuery } from '../../core/model/query/complete.ts';
import { keysOf } from '../../core/model/query/keys.ts';
import { compileQuery } from '../../core/model/query/query.ts';
import { termsIn } from '../../core/model/query/terms.ts';
import { readViews, type SavedView } from '../../core/model/query/views.ts';
import { invalid } from '../../core/platform/errors/aiwf-error.ts';
import type { Choice, Outcome } from '../store/question.ts';
import type { Place } from '../store/row.ts';
import type { Asking } from '../store/ui.ts';
import { pick } from './pick.ts';

type Needs = Asking<'setFilter' | 'move' | 'prepareQuery' | 'open' | 'page' | 'screens' | 'tab' | 'say' | 'refuse'>;

const MINE = '@me is:open';
/** Where a view opens if it names no tab. */
const WHOLE_PLAN = 'plan';

export async function askForFilter(ui: Needs): Promise<void> {
  await ui.prepareQuery();
  const facts = await ui.snapshot.facts('with words');
  ui.ask({
    title: 'Filter',
    text: ui.filter && `${ui.filter.trim()} `,
    placeholder: 'words, kind:gap, priority:high, @me, is:blocked, closed:<30d, -word',
    complete: (before) => completeQuery(facts, before),
    onChange: (text) => ui.setFilter(text.trim() && text),
    onStep: ui.move,
    // A term at fault is left out while it is typed, but a query is kept only if it is whole.
    answer(text) {
      compileQuery(facts, text);
    },
  });
}

export async function askForOrder(ui: Needs, operator: 'sort' | 'group'): Promise<void> {
  await ui.prepareQuery();
  const others = termsIn(ui.filter).flatMap(({ key, text }) => (key === operator ? [] : text));
  const keys = [...keysOf(ui.snapshot.project).values()].flatMap(({ name, help, type }): Choice[] => [
    ...(operator === 'sort' && type === 'date' ? [{ name: `-${name}`, label: `${help}, newest first` }] : []),
    { name, label: help },
  ]);
  const isKey = (text: string): boolean => keys.some(({ name }) => `-${name}` === text);
  pick(ui, {
    title: operator === 'sort' ? 'Sort by' : 'Group by',
    placeholder: operator === 'sort' ? 'a field; -field reverses the order' : 'a field',
    choices: [
      { name: '(nothing)', label: 'as the screen has it', pick: () => ui.setFilter(others.join(' ')) },
      ...keys,
    ],
    exactly: (name) => (operator === 'sort' && isKey(name) ? { name, label: 'in reverse' } : undefined),
    answer: (key) => ui.setFilter([...others, `${operator}:${key}`].join(' ')),
  });
}

export const showMine = (ui: Needs): Outcome =>
  ui.open({ screen: ui.screens.named(ui.page.screen).sharesQuery ? ui.tab : WHOLE_PLAN, filter: MINE });

export const placeOfView = (
  tabs: readonly string[],
  { query, screen = '' }: Pick<SavedView, 'query' | 'screen'>,
): Place => ({
  screen: tabs.includes(screen) ? screen : WHOLE_PLAN,
  filter: query,
});

/** The saved views, and for each file that cannot be read a choice that says why. */
export function viewChoices(ui: Asking<'open' | 'screens' | 'refuse'>, prefix = ''): Choice[] {
  const { views, problems } = readViews(ui.snapshot.project.root);
  const choiceOf = (view: SavedView): Choice => ({
    name: prefix + view.name,
    label: view.query,
    pick: () => ui.open(placeOfView(ui.screens.tabs, view)),
  });
  const broken = (problem: string): Choice => ({
    name: `${prefix}(broken)`,
    label: problem,
    pick: () => ui.refuse(invalid(problem)),
  });
  return [...views.map(choiceOf), ...problems.map(broken)];
}

function askForViewName(ui: Needs): void {
  const screen = ui.page.screen === ui.tab && !ui.page.subject ? ui.tab : undefined;
  ui.ask({
    title: `Name for '${ui.filter}'`,
    text: '',
    placeholder: 'my work',
    answer: (name) => ui.run('view save', { name, query: ui.filter.trim(), screen }),
  });
}

export function openViews(ui: Needs): Outcome {
  const save: Choice[] = ui.filter
    ? [{ name: 'save', label: `'${ui.filter}' as a view`, pick: () => askForViewName(ui) }]
    : [];
  const choices = [...save, ...viewChoices(ui)];
  if (choices.length === 0) return ui.say('No view is saved yet: / filters a list, and V then saves the query');
  pick(ui, { title: 'Views', placeholder: 'part of a name', choices });
}
