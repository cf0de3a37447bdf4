import { columnsOf, gridOf } from '../store/columns.ts';
import { layoutOf } from '../store/layout.ts';
import type { Outcome } from '../store/question.ts';
import type { Binding, Ui } from '../store/ui.ts';

/** The keys that move through a list, and through a text. */
export function movement(step: (ui: Ui, lines: number) => Outcome): Binding[] {
  const pages = (count: number) => (ui: Ui) => step(ui, Math.trunc(count * Math.max(2, pageOf(ui))));
  return [
    { keys: ['j', 'Down'], name: 'down', help: 'Down', run: (ui) => step(ui, 1) },
    { keys: ['k', 'Up'], name: 'up', help: 'Up', run: (ui) => step(ui, -1) },
    { keys: ['^d'], name: 'half-down', help: 'Half a page down', run: pages(0.5) },
    { keys: ['^u'], name: 'half-up', help: 'Half a page up', run: pages(-0.5) },
    { keys: ['PgDn'], name: 'page-down', help: 'A page down', run: pages(1) },
    { keys: ['PgUp'], name: 'page-up', help: 'A page up', run: pages(-1) },
    { keys: ['g', 'Home'], name: 'top', help: 'To the top', run: (ui) => step(ui, Number.NEGATIVE_INFINITY) },
    { keys: ['G', 'End'], name: 'bottom', help: 'To the bottom', run: (ui) => step(ui, Number.POSITIVE_INFINITY) },
  ];
}

export function pageOf(ui: Ui): number {
  const { height, listWidth } = layoutOf(ui);
  return listWidth > 0 && columnsOf(ui).length > 0 ? gridOf(ui, listWidth, height).cardsInSight : height - 1;
}

export function moveBy(ui: Ui, rows: number): Outcome {
  ui.move(rows);
  return ui.extend();
}

export async function showTab(ui: Ui, tab: string = ui.tab): Promise<void> {
  await ui.showTab(tab);
  if (ui.screens.named(tab).rereads) ui.reloadWhenIdle();
}

function turnTab(ui: Ui, by: number): Outcome {
  const { tabs } = ui.screens;
  return showTab(ui, tabs.at((tabs.indexOf(ui.tab) + by) % tabs.length));
}

export const moving = ({ tabs }: Ui['screens']): Binding[] => [
  ...movement(moveBy),
  {
    keys: tabs.map((_, index) => `${index + 1}`),
    name: 'screen',
    help: 'Go to a screen',
    run: (ui, key) => showTab(ui, tabs[Number(key) - 1]),
  },
  { keys: ['Tab'], name: 'next-screen', help: 'The next screen', run: (ui) => turnTab(ui, 1) },
  { keys: ['Shift-Tab'], name: 'last-screen', help: 'The screen before', run: (ui) => turnTab(ui, -1) },
  {
    keys: ['Esc', 'Backspace'],
    name: 'back',
    help: 'Clear the marks, else the filter, else go back',
    run: (ui) => ui.back(),
  },
];
