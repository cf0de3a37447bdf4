import type { State } from '../item.ts';
import { type Entry, isClosed, type Job } from './entry.ts';
import { criterionState, statusOf } from './statuses.ts';

/** How something ended, if all its parts have. */
function endOf(parts: readonly Entry[]): State | undefined {
  if (parts.length === 0 || !parts.every(isClosed)) return undefined;
  return parts.some(({ state }) => state === 'done') ? 'done' : 'cancelled';
}

function inferState({ remarks }: Job, entry: Entry): void {
  const { item, kind, children, members } = entry;
  const end = endOf(kind === 'shipment' ? members : children);
  if (item.state === undefined && kind === 'epic') entry.state = end ?? 'open';
  if (kind === 'milestone' && entry.state === 'open') {
    const isAny = (wanted: State): boolean => children.some(({ state }) => state === wanted);
    if (item.state === undefined && children.length > 0) entry.state = end ?? (isAny('done') ? 'started' : 'open');
    // A criterion cannot be in progress, so its milestone shows that it is.
    if (entry.residents.some(({ state }) => state === 'started')) entry.state = 'started';
  }
  if (item.state !== 'closed') return;
  entry.state = end ?? 'cancelled';
  const why = end === 'done' ? 'but its parts are finished' : 'and nothing shows that it was';
  remarks.note(item.id, `archived before it was marked finished, ${why}, so taken as ${statusOf(entry)}`);
}

function closeCriteria({ remarks }: Job, milestone: Entry): void {
  const { item, residents, state } = milestone;
  const isUnfinished =
    residents.some((criterion) => !isClosed(criterion)) || item.criteria?.some(({ checked }) => !checked);
  if (milestone.isNew && state === 'done' && isUnfinished)
    remarks.note(item.id, 'it is done, so its unticked criteria are deferred');
  for (const criterion of residents) criterion.state = criterionState(criterion.state, state);
}

/** Settles the states that the source leaves open, or that could not stand together here. */
export function settleStates(job: Job, topDown: readonly Entry[]): void {
  const isShipment = ({ kind }: Entry): boolean => kind === 'shipment';
  const partsFirst = [...topDown.filter((entry) => !isShipment(entry)).reverse(), ...topDown.filter(isShipment)];
  for (const entry of partsFirst) {
    // A heading whose epic has been closed gets another, if there is new work under it.
    if (entry.item.isContainer && isClosed(entry) && entry.children.some((child) => child.isNew && !isClosed(child)))
      Object.assign(entry, { isNew: true, id: '' });
    if (entry.isNew) inferState(job, entry);
    if (entry.kind === 'milestone') closeCriteria(job, entry);
  }
}
