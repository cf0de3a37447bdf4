import type { Entity } from '../../core/model/entities/entity.ts';
import { blockersOf, describeBlockers } from '../../core/model/graph/blockers.ts';
import { storedValue } from '../../core/model/schema/values.ts';
import { missing, refused } from '../../core/platform/errors/aiwf-error.ts';
import { type Stage, stageOf } from '../../core/reports/watch/work.ts';
import type { Outcome } from '../store/question.ts';
import type { Asking } from '../store/ui.ts';
import { promoteTo } from './promote.ts';
import { claimHere, land, release, toLand, unlessHeld } from './team.ts';

type Needs = Asking<'clearMarks'>;

type Move = (ui: Needs, entity: Entity) => Outcome;

const askWhatItWaitsFor: Move = (ui, { id }) =>
  ui.ask({
    title: `What does ${id} wait for?`,
    text: '',
    answer(reason) {
      if (!reason.trim()) throw missing('say what it waits for');
      return ui.run('set', { id, values: [`blocked=${reason}`] });
    },
  });

const unblock: Move = (ui, entity) => {
  const { project } = ui.snapshot;
  const blockers = blockersOf(project, entity);
  if (blockers.blocked_by.length === 0 && storedValue(project, entity, 'blocked'))
    return ui.run('set', { id: entity.id, unset: ['blocked'] });
  throw refused(`${entity.id} ${describeBlockers(blockers)}`, 'It moves by itself once that is settled');
};

const giveBack: Move = (ui, entity) => {
  if (ui.snapshot.elsewhere.claims.held.has(entity.id)) return release(ui, entity);
  throw refused(
    `${entity.id} has been started, and a status never goes back`,
    'u undoes a start that was just made, and x cancels it',
  );
};

/** Work that is done here has nothing to land, and so goes straight to the last column. */
const finish: Move = (ui, entity) => {
  const status = entity.kind === 'gap' ? 'addressed' : 'done';
  const targets = [{ id: entity.id, entity }];
  return unlessHeld(ui, [entity], () => promoteTo(ui, targets, status));
};

const stay: Move = (_ui, { id }) => {
  throw refused(`${id} is finished, and a status never goes back`, 'n adds a gap for what is left to do');
};

/** What moves a card to the left, and what to the right. */
const MOVES: Record<Stage, [Move | undefined, Move | undefined]> = {
  Waiting: [undefined, unblock],
  Ready: [askWhatItWaitsFor, claimHere],
  'In progress': [giveBack, finish],
  'To land': [stay, landCard],
  Done: [stay, undefined],
};

function landCard(ui: Needs, entity: Entity): void {
  if (!toLand(ui.snapshot).includes(entity))
    throw refused(`${entity.id} is on a branch of another clone`, 'Fetch that branch first');
  land(ui);
}

export function moveCard(ui: Needs, entity: Entity, isForward: boolean): Outcome {
  const stage = stageOf(ui.snapshot, entity);
  const move = MOVES[stage][Number(isForward)];
  if (!move) throw refused(`${stage} is the ${isForward ? 'last' : 'first'} column`);
  return move(ui, entity);
}
