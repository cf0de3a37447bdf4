import type { Entity } from '../../core/model/entities/entity.ts';
import type { Target } from '../../core/model/project/lookup.ts';
import { editEntity, openFile } from '../flows/edit.ts';
import {
  askForAssignee,
  askForComment,
  askForLabel,
  askForNewTitle,
  askForPriority,
  askWhereTo,
  canMove,
} from '../flows/fields.ts';
import { copy, open } from '../flows/going.ts';
import { openPalette } from '../flows/palette.ts';
import { chosenEntities, chosenTargets } from '../flows/pick.ts';
import { canCancel, cancel, canPromote, promote } from '../flows/promote.ts';
import { askForFilter, askForOrder, openViews, showMine } from '../flows/queries.ts';
import { addToShipment, canBeShipped } from '../flows/shipments.ts';
import { sayingWhereFirst, unlessHeld } from '../flows/team.ts';
import { columnsOf } from '../store/columns.ts';
import type { Outcome } from '../store/question.ts';
import { idOf, isMarkable, linksOf, type Row } from '../store/row.ts';
import type { Binding, Ui } from '../store/ui.ts';
import { on, onRows, type RowBinding } from './binding.ts';

const hasMarks = (ui: Ui): boolean => ui.marks.size > 0;
const isList = (ui: Ui): boolean => !ui.zoomed;
const isNarrowed = (ui: Ui): boolean => ui.filter !== '' && !hasMarks(ui) && isList(ui);
const markableIn = (row: Row | undefined, ui: Ui): Row | undefined => (isList(ui) && isMarkable(row) ? row : undefined);

/** These act on all the marked rows, in one commit. */
const onMany = <T>(chosen: (ui: Ui) => T[], bindings: RowBinding<T[]>[]): Binding[] =>
  onRows((_row, ui) => (chosen(ui).length > 0 ? chosen(ui) : undefined), bindings).map((binding) => ({
    ...binding,
    leads: hasMarks,
  }));

type Change<T> = (ui: Ui, what: T) => Outcome;

// Before each of these changes, the UI says if the entity is being worked on elsewhere.
export const ofStatus =
  (change: Change<Target[]>): Change<Target[]> =>
  (ui, targets) =>
    unlessHeld(
      ui,
      targets.map(({ entity }) => entity),
      () => change(ui, targets),
    );
const ofFields =
  (change: Change<Entity[]>): Change<Entity[]> =>
  (ui, entities) =>
    sayingWhereFirst(ui, entities, () => change(ui, entities));
const ofText =
  (change: Change<Target>): Change<Target> =>
  (ui, target) =>
    sayingWhereFirst(ui, [target.entity], () => change(ui, target));

export const ON_THE_SELECTION: Binding[] = [
  ...onMany(chosenTargets, [
    {
      keys: ['p'],
      label: 'promote',
      help: 'Promote to a next status or phase',
      applies: canPromote,
      run: ofStatus(promote),
    },
    { keys: ['x'], label: 'cancel', help: 'Cancel, with a reason', applies: canCancel, run: ofStatus(cancel) },
  ]),
  ...on('target', [
    { keys: ['e'], label: 'edit', help: 'Edit in $VISUAL or $EDITOR, and commit the edit', run: ofText(editEntity) },
  ]),
  ...on('file', [
    { keys: ['e'], label: 'open', help: 'Open code or a broken file at its line; commits nothing', run: openFile },
  ]),
  ...onRows(linksOf, [{ keys: ['l'], label: 'links', help: 'Browse its links', run: open }]),
  ...onRows(markableIn, [
    {
      keys: ['Space'],
      label: 'mark',
      help: 'Mark it, and move on. p, x, a, #, !, s and M act on all the marked',
      run: (ui) => ui.toggleMark(),
    },
    { keys: ['*'], label: 'mark all', help: 'Mark all that match', leads: isNarrowed, run: (ui) => ui.markAll() },
  ]),
  ...onMany(chosenEntities, [
    { keys: ['a'], label: 'assign', help: 'Set the assignee', run: ofFields(askForAssignee) },
    { keys: ['#'], label: 'label', help: 'Add or remove a label', run: ofFields(askForLabel) },
    { keys: ['!'], label: 'priority', help: 'Set the priority', run: ofFields(askForPriority) },
    { keys: ['s'], label: 'to shipment', help: 'Add to a shipment', applies: canBeShipped, run: addToShipment },
    {
      keys: ['M'],
      label: 'move',
      help: 'Move a milestone to another epic',
      applies: canMove,
      run: ofFields(askWhereTo),
    },
  ]),
  ...on('target', [
    { keys: ['C'], label: 'comment', help: 'Add a note to its history', run: askForComment },
    { keys: ['R'], label: 'retitle', help: 'Give it another title', run: ofText(askForNewTitle) },
  ]),
  ...onRows(idOf, [{ keys: ['y'], name: 'copy', help: 'Copy its id or path', run: copy }]),
];

export const QUERYING: Binding[] = [
  {
    keys: ['V'],
    label: 'views',
    help: 'Open a saved view, or save this query as one',
    applies: isList,
    leads: isNarrowed,
    run: openViews,
  },
  { keys: ['@'], label: 'mine', help: 'Your open work', run: showMine },
  { keys: ['o'], label: 'sort', help: 'Sort by any field', applies: isList, run: (ui) => askForOrder(ui, 'sort') },
  {
    keys: ['O'],
    label: 'group',
    help: 'Group by any field',
    applies: (ui) => isList(ui) && columnsOf(ui).length === 0,
    run: (ui) => askForOrder(ui, 'group'),
  },
  {
    keys: ['/'],
    label: 'filter',
    help: 'Filter as you type: words, kind:gap, priority:high, label:x, @me, is:blocked, closed:<30d, -word',
    applies: isList,
    run: askForFilter,
  },
];

export const EVERYWHERE: Binding[] = [
  { keys: [':'], label: 'command', help: 'Run any command, go to an id, or search the whole plan', run: openPalette },
  { keys: ['u'], name: 'undo', help: 'Undo the last commit made from here', run: (ui) => ui.undo() },
  { keys: ['U'], name: 'redo', help: 'Redo it', run: (ui) => ui.redo() },
  { keys: ['r'], name: 'reload', help: 'Reload', run: (ui) => ui.reload().then(() => ui.say('Reloaded')) },
];

/** These two work even while a question is open or a verb is running. */
export const AT_ANY_TIME: Binding[] = [
  { keys: ['^z'], help: 'Suspend; fg comes back', run: (ui) => ui.host.suspend() },
  { keys: ['^c'], help: 'Quit, whatever is open', run: (ui) => ui.quit() },
];
