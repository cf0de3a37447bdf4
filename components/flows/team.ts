import type { Entity } from '../../core/model/entities/entity.ts';
import { isTerminal } from '../../core/model/entities/statuses.ts';
import { QUEUED_KINDS } from '../../core/model/graph/order.ts';
import { resolveActor } from '../../core/model/history/actor.ts';
import { memoized } from '../../core/platform/collections/memoized.ts';
import { refused } from '../../core/platform/errors/aiwf-error.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import {
  diffAgainstTrunk,
  holderElsewhere,
  stageOf,
  type Workplace,
  workplaceOf,
} from '../../core/reports/watch/work.ts';
import { freeItems } from '../../core/team/claims/choose.ts';
import { describeSighting } from '../../core/team/elsewhere/sightings.ts';
import type { Outcome } from '../store/question.ts';
import { idOf, type Row, subjectOf } from '../store/row.ts';
import { selectedRow } from '../store/state.ts';
import type { Asking } from '../store/ui.ts';
import { diff } from '../text/code.ts';
import { span } from '../text/line.ts';
import { choiceOf, confirm, pick } from './pick.ts';

type Needs = Asking<'host' | 'handOver' | 'reload' | 'read' | 'say'>;

/** A change to what is further along elsewhere may conflict with the work there, so that is said first. */
export function sayingWhereFirst(ui: Asking, entities: Entity[], change: () => Outcome): Outcome {
  const { snapshot } = ui;
  const details = [...new Set(entities)].flatMap((entity) => {
    const [sighting, holder] = [snapshot.elsewhere.sightings.get(entity.id), holderElsewhere(snapshot, entity)];
    const state = [holder && `held by ${holder}`, sighting && describeSighting(sighting)].filter(Boolean).join(', ');
    return state ? [[span(`${entity.id} is ${state}`)]] : [];
  });
  if (details.length === 0) return change();
  confirm(
    ui,
    'It is being worked on elsewhere. Change it here all the same?',
    'the two will have to be merged',
    change,
    details,
  );
}

/** The same for a change of status, which a claim forbids. */
export function unlessHeld(ui: Asking, entities: Entity[], change: () => Outcome): Outcome {
  for (const entity of entities) {
    const holder = holderElsewhere(ui.snapshot, entity);
    if (holder)
      throw refused(
        `${entity.id} is held by ${holder}, in another worktree`,
        '$ opens a shell there, and X releases the claim',
      );
  }
  return sayingWhereFirst(ui, entities, change);
}

export const isFree = (snapshot: Snapshot, entity: Entity): boolean =>
  QUEUED_KINDS.some((kind) => kind === entity.kind) &&
  !isTerminal(entity) &&
  !snapshot.elsewhere.claims.held.has(entity.id) &&
  !snapshot.elsewhere.sightings.has(entity.id);

export const claimHere = (ui: Asking, { id }: Entity): Outcome => ui.run('claim', { id });

export function release(ui: Asking, { id }: Entity): void {
  const holder = ui.snapshot.elsewhere.claims.held.get(id)?.actor;
  confirm(ui, `Release ${id} from ${holder}?`, 'anyone may then take it; the work stays', () =>
    ui.run('release', { id }),
  );
}

/** It starts on the selection if that is free, and otherwise on the first of the queue. */
export async function startInWorktree(ui: Asking): Promise<void> {
  const { project } = ui.snapshot;
  const actor = await resolveActor(project.root, ui.snapshot.actor);
  const free = await freeItems(project, { actor, holder: actor });
  if (free.length === 0) throw refused('no ready item is free', 'Screen 7 shows what is waiting, and what is taken');
  pick(ui, {
    title: 'Start in a worktree of its own',
    choices: free.map(choiceOf),
    preferred: idOf(selectedRow(ui)),
    answer: (id) =>
      ui.run('claim', { id, worktree: true }, ({ branch }) => `${id} is yours, on ${branch} · $ opens a shell there`),
  });
}

export const workplaceAt = (row: Row | undefined, { snapshot }: Asking): Workplace | undefined => {
  const [worktree, target] = [subjectOf(row, 'worktree'), subjectOf(row, 'target')];
  if (worktree) return { branch: worktree.branch, worktree: worktree.missing ? undefined : worktree.path };
  return target && workplaceOf(snapshot, target.entity);
};

function landing(ui: Asking, { branch, worktree }: Workplace): Outcome {
  // The UI cannot go on in a folder that is gone.
  const keep = worktree === ui.snapshot.project.repository?.top;
  return ui.run(
    'land',
    { work: branch, keep },
    ({ trunk, kept }) => `${branch} has landed on ${trunk}${kept ? ` · ${kept}` : ''}`,
  );
}

export const toLand: (snapshot: Snapshot) => Entity[] = memoized((snapshot: Snapshot) => {
  const { project, elsewhere } = snapshot;
  const entities = [...new Set([...elsewhere.sightings.keys(), ...elsewhere.claims.held.keys()])].flatMap(
    (id) => project.find(id) ?? [],
  );
  return entities.filter((entity) => stageOf(snapshot, entity) === 'To land' && workplaceOf(snapshot, entity));
});

/** A worktree with commits to merge, or else any of the finished work. */
export function land(ui: Asking): void {
  const { snapshot } = ui;
  const row = selectedRow(ui);
  const consequence = `merge it into ${snapshot.trunk}, and remove its branch and worktree`;
  const place = subjectOf(row, 'worktree')?.ahead_of_trunk ? workplaceAt(row, ui) : undefined;
  const choices = toLand(snapshot).map((entity) => ({
    ...choiceOf(entity),
    status: 'done',
    pick: () => landing(ui, workplaceOf(snapshot, entity) as Workplace),
  }));
  if (place) confirm(ui, `Land ${place.branch}?`, consequence, () => landing(ui, place));
  else ui.ask({ title: `Land: ${consequence}`, choices, preferred: idOf(row) });
}

export async function openShell(ui: Needs, { worktree = '' }: Workplace): Promise<void> {
  await ui.handOver((host) => host.shell(worktree));
  await ui.reload();
}

export async function showDiff(ui: Needs, place: Workplace): Promise<void> {
  const { trunk } = ui.snapshot;
  const patch = await diffAgainstTrunk(ui.snapshot, place);
  if (patch) ui.read({ title: `${place.branch} against ${trunk}`, lines: (width) => diff(patch, width) });
  else ui.say(`${place.branch} has nothing that ${trunk} lacks`);
}
