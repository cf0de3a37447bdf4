import { canonicalId, kindOfId } from '../../model/entities/ids.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import { type Commit, trailerOf, trailersOf } from '../../model/history/commit.ts';

/** The time for which an item was claimed on a branch, in milliseconds. */
export interface Spell {
  item: string;
  branch: string;
  /** The human who claimed it, or who answers for the agent that did. */
  human?: string;
  from: number;
  until: number;
}

function ends(act: Commit, item: string): boolean {
  const [kind, status = ''] = [kindOfId(item), trailerOf(act, 'to')];
  const action = trailerOf(act, 'action') ?? trailerOf(act, 'verb') ?? '';
  return (
    /^(?:claim|release|cancel|shipment-ship)$/.test(action) || (kind !== undefined && isTerminal({ kind, status }))
  );
}

/** From history, since the record of claims forgets those that have ended. The acts are oldest first. */
export function spellsIn(acts: readonly Commit[]): Spell[] {
  const spells: Spell[] = [];
  const open = new Map<string, Spell>();
  for (const act of acts) {
    const [time, branch] = [Date.parse(act.date), trailerOf(act, 'branch')];
    for (const item of trailersOf(act, 'entity').map(canonicalId)) {
      const spell = open.get(item);
      if (spell && ends(act, item)) spell.until = Math.min(spell.until, time);
      if (!branch || trailerOf(act, 'action') !== 'claim') continue;
      const human = trailerOf(act, 'principal') ?? trailerOf(act, 'actor');
      const begun = { item, branch, human, from: time, until: Number.POSITIVE_INFINITY };
      open.set(item, begun);
      spells.push(begun);
    }
  }
  return spells;
}
