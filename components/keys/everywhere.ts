import { editEntity, openFile } from '../flows/edit.ts';
import { openPalette } from '../flows/palette.ts';
import { canCancel, cancel, canPromote, promote } from '../flows/promote.ts';
import { layoutOf } from '../store/layout.ts';
import type { Outcome } from '../store/question.ts';
import { idOf, linksOf, type Place } from '../store/row.ts';
import type { Binding, Ui } from '../store/ui.ts';
import { on, onRows } from './binding.ts';

/** The keys that move through a list, and through a text. */
export function movement(step: (ui: Ui, lines: number) => void): Binding[] {
  const pages = (count: number) => (ui: Ui) => step(ui, Math.trunc(count * Math.max(2, layoutOf(ui).height - 1)));
  return [
    { keys: ['j', 'Down'], help: 'Down', run: (ui) => step(ui, 1) },
    { keys: ['k', 'Up'], help: 'Up', run: (ui) => step(ui, -1) },
    { keys: ['^d'], help: 'Half a page down', run: pages(0.5) },
    { keys: ['^u'], help: 'Half a page up', run: pages(-0.5) },
    { keys: ['PgDn'], help: 'A page down', run: pages(1) },
    { keys: ['PgUp'], help: 'A page up', run: pages(-1) },
    { keys: ['g', 'Home'], help: 'To the top', run: (ui) => step(ui, Number.NEGATIVE_INFINITY) },
    { keys: ['G', 'End'], help: 'To the bottom', run: (ui) => step(ui, Number.POSITIVE_INFINITY) },
  ];
}

const askForFilter = (ui: Ui): void =>
  ui.ask({ title: 'Filter', text: ui.filter, placeholder: 'words that a row must hold', onChange: ui.setFilter });

async function showTab(ui: Ui, index: number): Promise<void> {
  const tab = ui.screens.tabs.at(index % ui.screens.tabs.length) ?? ui.tab;
  await ui.showTab(tab);
  if (ui.screens.named(tab).rereads) ui.reloadWhenIdle();
}

const turnTab = (by: number) => (ui: Ui) => showTab(ui, ui.screens.tabs.indexOf(ui.tab) + by);

function copy(ui: Ui, id: string): void {
  ui.host.copy(id);
  ui.say(`Copied ${id}`);
}

export const open = (ui: Ui, place: Place): Outcome => ui.open(place);

export const moving = ({ tabs }: Ui['screens']): Binding[] => [
  ...movement((ui, lines) => ui.move(lines)),
  {
    keys: tabs.map((_, index) => `${index + 1}`),
    help: 'Go to a screen',
    run: (ui, key) => showTab(ui, Number(key) - 1),
  },
  { keys: ['Tab'], help: 'The next screen', run: turnTab(1) },
  { keys: ['Shift-Tab'], help: 'The screen before', run: turnTab(-1) },
  { keys: ['Esc', 'Backspace'], help: 'Clear the filter, else the marks, else go back', run: (ui) => ui.back() },
];

export const ON_THE_SELECTION: Binding[] = [
  ...on('target', [
    { keys: ['p'], label: 'promote', help: 'Promote to a next status or phase', applies: canPromote, run: promote },
    { keys: ['x'], label: 'cancel', help: 'Cancel, with a reason', applies: canCancel, run: cancel },
    { keys: ['e'], label: 'edit', help: 'Edit in $VISUAL or $EDITOR, and commit the edit', run: editEntity },
  ]),
  ...on('file', [
    { keys: ['e'], label: 'open', help: 'Open code or a broken file at its line; commits nothing', run: openFile },
  ]),
  ...onRows(linksOf, [{ keys: ['l'], label: 'links', help: 'Browse its links', run: open }]),
  ...onRows(idOf, [{ keys: ['y'], help: 'Copy its id or path', run: copy }]),
  { keys: ['v'], help: 'The preview at full size', applies: (ui) => ui.cursor >= 0, run: (ui) => ui.zoom(!ui.zoomed) },
  { keys: ['J'], help: 'Scroll the preview down', run: (ui) => ui.scrollBy(3) },
  { keys: ['K'], help: 'Scroll the preview up', run: (ui) => ui.scrollBy(-3) },
];

export const EVERYWHERE: Binding[] = [
  { keys: ['/'], label: 'filter', help: 'Filter the list as you type', applies: (ui) => !ui.zoomed, run: askForFilter },
  { keys: [':'], label: 'command', help: 'Run any command, or search the whole plan', run: openPalette },
  { keys: ['u'], help: 'Undo the last commit made from here', run: (ui) => ui.undo() },
  { keys: ['U'], help: 'Redo it', run: (ui) => ui.redo() },
  { keys: ['r'], help: 'Reload', run: (ui) => ui.reload().then(() => ui.say('Reloaded')) },
];

/** These two work even while a question is open or a verb is running. */
export const AT_ANY_TIME: Binding[] = [
  { keys: ['^z'], help: 'Suspend; fg comes back', run: (ui) => ui.host.suspend() },
  { keys: ['^c'], help: 'Quit, whatever is open', run: (ui) => ui.quit() },
];
