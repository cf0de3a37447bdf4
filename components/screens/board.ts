import { wasGivenUp } from '../../core/backlog/queue/roll-up.ts';
import type { Entity } from '../../core/model/entities/entity.ts';
import { isTerminal } from '../../core/model/entities/statuses.ts';
import { lineUp, QUEUED_KINDS } from '../../core/model/graph/order.ts';
import { groupBy } from '../../core/platform/collections/group-by.ts';
import { memoized } from '../../core/platform/collections/memoized.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { STAGES, stageOf } from '../../core/reports/watch/work.ts';
import { moveCard } from '../flows/cards.ts';
import { onRows } from '../keys/binding.ts';
import { pageOf } from '../keys/moving.ts';
import { cardTags } from '../previews/entity-tags.ts';
import { type Column, columnAt, columnsOf } from '../store/columns.ts';
import { heading, type Row, subjectOf, type Tag } from '../store/row.ts';
import type { Screen, Ui } from '../store/ui.ts';
import { dim } from '../text/line.ts';
import { shortAge } from '../text/tags.ts';
import { entityRow, NEW_ENTITY, read } from './rows.ts';

/** Open work in the order of the queue, and finished work with the latest first. What was given up is left out. */
const rows = memoized(async (snapshot: Snapshot): Promise<Row[]> => {
  const { project } = snapshot;
  const { dates } = await snapshot.facts();
  const closedAt = ({ id }: Entity): number | undefined => dates?.get(id)?.closed;
  const finished = project
    .ofKind(...QUEUED_KINDS)
    .filter((entity) => isTerminal(entity) && !wasGivenUp(entity))
    .reverse()
    .sort((a, b) => (closedAt(b) ?? 0) - (closedAt(a) ?? 0));
  const byStage = groupBy([...lineUp(project).map(({ entity }) => entity), ...finished], (entity) => [
    stageOf(snapshot, entity),
  ]);
  return STAGES.map((stage) => {
    const cards = (byStage.get(stage) ?? []).map((entity): Row => {
      const tags = (): Tag[] => (stage === 'Done' ? [dim(shortAge(closedAt(entity)))] : cardTags(snapshot, entity));
      return { ...entityRow(snapshot, entity), tags };
    });
    return heading(stage, cards, { count: cards.length, isColumn: true });
  });
});

/** To the card beside it, in the nearest column that has any. */
function changeColumn(ui: Ui, by: number): void {
  const columns = columnsOf(ui).filter(({ count }) => count > 0);
  const from = columnAt(ui, ui.cursor) as Column;
  const to = columns[columns.indexOf(from) + by];
  if (to) ui.moveTo(to.start + Math.min(to.count - 1, (ui.cursor - from.start) % pageOf(ui)));
}

const cardAt = (row: Row | undefined, ui: Ui): Entity | undefined =>
  ui.zoomed ? undefined : subjectOf(row, 'target')?.entity;

export const screen: Screen = {
  title: 'Board',
  sharesQuery: true,
  rows,
  empty: ['The board is empty.', 'Milestones and gaps belong here, from waiting to done.', 'n adds the first.'],
  keys: [
    ...read('Read the card at full size'),
    ...onRows(cardAt, [
      {
        keys: ['H', 'L'],
        label: 'move card',
        help: 'Move it left or right: block, unblock, claim, release, finish or land it',
        run: (ui, entity, key) => moveCard(ui, entity, key === 'L'),
      },
      {
        keys: ['h', 'Left'],
        name: 'column-left',
        help: 'To the column on the left',
        run: (ui) => changeColumn(ui, -1),
      },
      {
        keys: ['l', 'Right'],
        name: 'column-right',
        help: 'To the column on the right',
        run: (ui) => changeColumn(ui, 1),
      },
    ]),
    NEW_ENTITY,
  ],
};
