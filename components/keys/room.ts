import { columnsOf } from '../store/columns.ts';
import { selectedRow } from '../store/state.ts';
import type { Binding, Ui } from '../store/ui.ts';

const SPLIT_STEP = 0.05;

const isList = (ui: Ui): boolean => !ui.zoomed && ui.cursor >= 0 && columnsOf(ui).length === 0;
const isFolded = (ui: Ui): boolean => isList(ui) && Boolean(ui.branches[ui.cursor]?.isFolded);
const isFoldedHeading = (ui: Ui): boolean => isFolded(ui) && !selectedRow(ui)?.preview;

const unfold = (ui: Ui): void => ui.fold([ui.cursor], false);

/** The row itself if it is open, or else the one that holds it. */
function fold(ui: Ui): void {
  const { fold: own, isFolded: isShut, parent = -1 } = ui.branches[ui.cursor] ?? {};
  if (own && !isShut) ui.fold([ui.cursor], true);
  else if (parent >= 0) ui.fold([parent], true);
}

function foldAll(ui: Ui): void {
  const sections = ui.branches.flatMap(({ parent, fold: name }, at) => (parent < 0 && name ? at : []));
  ui.fold(
    sections,
    sections.some((at) => !ui.branches[at]?.isFolded),
  );
}

const moveSplit = (ui: Ui, key: string): void => ui.moveSplit(key === '<' ? -SPLIT_STEP : SPLIT_STEP);

export const MAKING_ROOM: Binding[] = [
  {
    keys: ['Enter'],
    label: 'unfold',
    name: 'open-section',
    help: 'Unfold a section',
    applies: isFoldedHeading,
    run: unfold,
  },
  {
    keys: ['z'],
    label: 'fold',
    help: 'Fold or unfold it, or its section',
    applies: isList,
    run: (ui) => (isFolded(ui) ? unfold(ui) : fold(ui)),
  },
  { keys: ['Left', 'h'], name: 'fold-up', help: 'Fold it, or else what holds it', applies: isList, run: fold },
  { keys: ['Right'], name: 'unfold', help: 'Unfold it', applies: isList, run: unfold },
  { keys: ['Z'], name: 'fold-all', help: 'Fold or unfold every section', applies: isList, run: foldAll },
  { keys: ['<', '>'], name: 'split', help: 'Narrow or widen the list', applies: isList, run: moveSplit },
  { keys: ['|'], name: 'hide-preview', help: 'Hide or show the preview', applies: isList, run: (ui) => ui.moveSplit() },
  {
    keys: ['v'],
    name: 'zoom',
    help: 'The preview at full size',
    applies: (ui) => Boolean(selectedRow(ui)?.preview),
    run: (ui) => ui.zoom(true),
  },
  {
    keys: ['J', 'K'],
    name: 'scroll',
    help: 'Scroll the preview down or up',
    run: (ui, key) => ui.scrollBy(key === 'J' ? 3 : -3),
  },
];
