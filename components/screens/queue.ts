import { membersOf } from '../../core/backlog/shipments/scope.ts';
import type { Entity } from '../../core/model/entities/entity.ts';
import { type Blockers, blockersOf, isBlocked } from '../../core/model/graph/blockers.ts';
import { lineUp } from '../../core/model/graph/order.ts';
import { termsIn } from '../../core/model/query/terms.ts';
import { openShipmentOf } from '../../core/model/records/find-shipment.ts';
import { isOpenShipment, type Shipment } from '../../core/model/records/shipment.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { takenElsewhere } from '../../core/team/claims/availability.ts';
import { abandon, askForShipment, claim, ship } from '../flows/shipments.ts';
import { on, onRows } from '../keys/binding.ts';
import type { Outcome } from '../store/question.ts';
import { idOf, type Row, subjectOf, type Tag } from '../store/row.ts';
import { selectedRow } from '../store/state.ts';
import type { Screen, Ui } from '../store/ui.ts';
import { dim, span } from '../text/line.ts';
import { counted, entityRow, OPEN_CRITERIA, read, section } from './rows.ts';
import { shipmentRow } from './shipment-row.ts';

const CLOSED_SHIPMENTS_SHOWN = 5;

const withMembers = (snapshot: Snapshot, shipment: Shipment): Row => ({
  ...shipmentRow(snapshot, shipment),
  children: membersOf(snapshot.project, shipment).map((member) => ({
    ...entityRow(snapshot, member),
    key: `${shipment.id} ${member.id}`,
  })),
});

function queuedRow(snapshot: Snapshot, entity: Entity, { blocked, blocked_by: [awaited, ...more] }: Blockers): Row {
  const row = entityRow(snapshot, entity);
  const holdUp = awaited ? `waits for ${awaited}${more.length > 0 ? ` +${more.length}` : ''}` : blocked && 'blocked';
  const shipment = (): Tag => dim(openShipmentOf(snapshot.project, entity.id)?.id ?? '');
  return { ...row, tags: (width) => [shipment(), ...(holdUp ? [span(holdUp, 'red')] : (row.tags?.(width) ?? []))] };
}

function rows(snapshot: Snapshot): Row[] {
  const { project } = snapshot;
  const [ready, waiting, taken]: [Row[], Row[], Row[]] = [[], [], []];
  for (const { entity } of lineUp(project)) {
    const blockers = blockersOf(project, entity);
    const isTaken = takenElsewhere(project, snapshot.elsewhere, entity);
    (isTaken ? taken : isBlocked(blockers) ? waiting : ready).push(queuedRow(snapshot, entity, blockers));
  }
  const closed = project.shipments.filter((shipment) => !isOpenShipment(shipment)).slice(-CLOSED_SHIPMENTS_SHOWN);
  const open = project.shipments.filter(isOpenShipment).map((shipment) => withMembers(snapshot, shipment));
  const past = closed.reverse().map((shipment) => shipmentRow(snapshot, shipment));
  return [
    ...section('Shipments', open),
    ...counted('Ready', ready),
    ...counted('Blocked', waiting),
    ...counted('Taken elsewhere', taken),
    ...section('Past shipments', past),
  ];
}

/** A shipment's members have keys of their own. */
const queuedIn = (row?: Row): string | undefined => (row?.key === subjectOf(row, 'target')?.id ? row?.key : undefined);

const shipmentOf = (row: Row | undefined, { snapshot }: Ui): Shipment | undefined =>
  openShipmentOf(snapshot.project, subjectOf(row, 'target')?.id ?? '');

const isQueued = ({ status }: Shipment): boolean => status === 'queued';
const isActive = ({ status }: Shipment): boolean => status === 'active';

function reorder(ui: Ui, id: string, key: string): Outcome {
  if (termsIn(ui.filter).some((term) => term.key === 'sort' || term.key === 'group'))
    return ui.say('The rows are not in the order of the queue now: Esc brings that back');
  const neighbour = queuedIn(ui.rows[ui.cursor + (key === 'J' ? 1 : -1)]);
  if (!neighbour) return ui.say(`${id} is already ${key === 'J' ? 'last' : 'first'} here`);
  return ui.run('queue move', key === 'J' ? { id, after: neighbour } : { id, before: neighbour });
}

const takeOut = (ui: Ui, { id }: Shipment): Outcome =>
  ui.run('shipment remove', { id, items: [idOf(selectedRow(ui)) ?? ''] });

export const screen: Screen = {
  title: 'Queue',
  rows,
  empty: [
    'Nothing is queued.',
    'Open milestones and gaps belong here, first things first, with the shipments that gather them.',
    'On screen 1, n adds work; n here starts a shipment.',
  ],
  keys: [
    ...onRows(queuedIn, [
      { keys: ['J', 'K'], label: 'reorder', help: 'Move it down or up the queue', run: reorder },
      {
        keys: ['T'],
        name: 'to-top',
        help: 'Move it to the top',
        run: (ui, id) => ui.run('queue move', { id, top: true }),
      },
    ]),
    ...onRows(shipmentOf, [{ keys: ['d'], label: 'take out', help: 'Take it out of its shipment', run: takeOut }]),
    ...on('shipment', [
      {
        keys: ['c'],
        label: 'claim',
        name: 'claim-shipment',
        help: 'Claim a shipment, which starts its work',
        applies: isQueued,
        run: claim,
      },
      { keys: ['S'], label: 'ship', help: 'Ship a claimed shipment; asks first', applies: isActive, run: ship },
      { keys: ['x'], label: 'abandon', help: 'Abandon a shipment', applies: isOpenShipment, run: abandon },
    ]),
    { keys: ['n'], label: 'new shipment', help: 'A new shipment', run: (ui) => askForShipment(ui) },
    ...OPEN_CRITERIA,
    ...read(),
  ],
};
