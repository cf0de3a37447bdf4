import type { ItemKind, State } from '../item.ts';

const row = <const S extends string>(
  open: S,
  started: S,
  done: S,
  cancelled: S,
  superseded = cancelled,
): Record<State, S> => ({ open, started, done, cancelled, superseded });

const DECISION = row('proposed', 'proposed', 'accepted', 'rejected', 'superseded');

/** What each kind calls each state. */
export const STATUS = {
  epic: row('proposed', 'active', 'done', 'cancelled'),
  milestone: row('draft', 'in_progress', 'done', 'cancelled'),
  criterion: row('open', 'open', 'met', 'cancelled', 'deferred'),
  gap: row('open', 'open', 'addressed', 'wontfix'),
  decision: DECISION,
  adr: DECISION,
  shipment: row('queued', 'active', 'shipped', 'abandoned'),
  idea: row('waiting', 'waiting', 'harvested', 'removed'),
} satisfies Record<ItemKind, unknown>;

export const statusOf = ({ kind, state }: { kind: ItemKind; state: State }): string => STATUS[kind][state];

const STATES: State[] = ['open', 'started', 'done', 'cancelled', 'superseded'];

export const stateOf = (kind: ItemKind, status: string): State =>
  STATES.find((state) => STATUS[kind][state] === status) ?? 'open';

/** Closed work can have no open criterion. One that finished work left unticked was put off, not met. */
export function criterionState(own: State, milestone: State): State {
  if ((own !== 'open' && own !== 'started') || milestone === 'open' || milestone === 'started') return own;
  return milestone === 'done' ? 'superseded' : 'cancelled';
}
