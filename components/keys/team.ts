import type { Entity } from '../../core/model/entities/entity.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import {
  claimHere,
  isFree,
  land,
  openShell,
  release,
  showDiff,
  startInWorktree,
  toLand,
  workplaceAt,
} from '../flows/team.ts';
import { idOf, type Row, subjectOf } from '../store/row.ts';
import { selectedRow } from '../store/state.ts';
import type { Binding, Ui } from '../store/ui.ts';
import { onRows } from './binding.ts';

function entityWhere(fits: (snapshot: Snapshot, entity: Entity) => boolean) {
  return (row: Row | undefined, { snapshot }: Ui): Entity | undefined => {
    const target = subjectOf(row, 'target');
    return target && !target.criterion && fits(snapshot, target.entity) ? target.entity : undefined;
  };
}

const isHeld = ({ elsewhere }: Snapshot, { id }: Entity): boolean => elsewhere.claims.held.has(id);
const hasWorkplace = (ui: Ui): boolean =>
  ui.marks.size === 0 && Boolean(subjectOf(selectedRow(ui), 'target') && workplaceAt(selectedRow(ui), ui));
const isOnLandable = (ui: Ui): boolean => toLand(ui.snapshot).some(({ id }) => id === idOf(selectedRow(ui)));
const canLand = (ui: Ui): boolean =>
  toLand(ui.snapshot).length > 0 || Boolean(subjectOf(selectedRow(ui), 'worktree')?.ahead_of_trunk);

export const TEAMWORK: Binding[] = [
  {
    keys: ['L'],
    label: 'land',
    help: 'Land finished work, or the selected worktree, on the trunk; asks first',
    applies: canLand,
    leads: isOnLandable,
    run: land,
  },
  ...onRows(workplaceAt, [
    {
      keys: ['D'],
      label: 'diff',
      help: 'The diff of its branch against the trunk',
      leads: hasWorkplace,
      run: showDiff,
    },
    {
      keys: ['$'],
      label: 'shell',
      help: 'A shell in its worktree',
      applies: ({ worktree }) => Boolean(worktree),
      leads: hasWorkplace,
      run: openShell,
    },
  ]),
  {
    keys: ['w'],
    label: 'start',
    help: 'Start the next ready item, or this one, in a worktree of its own',
    run: startInWorktree,
  },
  ...onRows(entityWhere(isFree), [
    { keys: ['c'], label: 'claim', help: 'Claim it, to work on it here', run: claimHere },
  ]),
  ...onRows(entityWhere(isHeld), [
    { keys: ['X'], label: 'release', help: 'Release the claim on it; asks first', run: release },
  ]),
];
