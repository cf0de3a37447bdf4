import { existsSync } from 'node:fs';
import { type QueueFilters, queuedItems } from '../../backlog/queue/filters.ts';
import { activeScopes } from '../../kernel/provenance/allow.ts';
import { reaches } from '../../kernel/provenance/reach.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { initialStatus, isTerminal } from '../../model/entities/statuses.ts';
import { blockersOf, isBlocked } from '../../model/graph/blockers.ts';
import { isHuman } from '../../model/history/actor.ts';
import type { Project } from '../../model/project/project.ts';
import { queryFrom } from '../../model/query/filters.ts';
import { AiwfError, refused } from '../../platform/errors/aiwf-error.ts';
import { type Elsewhere, readElsewhere } from '../elsewhere/elsewhere.ts';
import { idInBranchName } from '../worktrees/driver.ts';
import { assignedToAnother, takenElsewhere } from './availability.ts';
import { cloneOf, folderOf, heldByAnother, isHeldBy } from './holder.ts';

export interface Claimant {
  /** Who makes the commit. */
  actor: string;
  /** Who is to hold the item: the same, or the agent that a human claims it for. */
  holder: string;
}

async function freeAmong(
  project: Project,
  { actor, holder }: Claimant,
  queued: readonly Entity[],
  watched = queued,
): Promise<Entity[]> {
  const elsewhere = await readElsewhere(project, watched);
  const { held, released } = elsewhere.claims;
  const scopes = isHuman(actor)
    ? undefined
    : (await activeScopes(project)).active.filter(({ agent }) => agent === actor);
  return queued.filter(
    (entity) =>
      !held.has(entity.id) &&
      (entity.status === initialStatus(entity.kind) || released.has(entity.id)) &&
      !isBlocked(blockersOf(project, entity)) &&
      !takenElsewhere(project, elsewhere, entity) &&
      !assignedToAnother(project, elsewhere, entity, holder) &&
      (scopes?.some((scope) => reaches(project, entity.id, scope.entity)) ?? true),
  );
}

const queuedFor = async (project: Project, { holder }: Claimant, filters: QueueFilters): Promise<Entity[]> =>
  queuedItems(project, filters, await queryFrom(project, filters, holder));

/** The ready items that nobody has, first in the queue first. For an agent, those within its scopes. */
export const freeItems = async (project: Project, claimant: Claimant, filters: QueueFilters = {}): Promise<Entity[]> =>
  freeAmong(project, claimant, await queuedFor(project, claimant, filters));

/** The first of them, for which the other worktrees' copies of the rest need not be looked at. */
export async function firstFreeItem(
  project: Project,
  claimant: Claimant,
  filters: QueueFilters,
): Promise<Entity | undefined> {
  for (const entity of await freeAmong(project, claimant, await queuedFor(project, claimant, filters), []))
    if ((await freeAmong(project, claimant, [entity])).length > 0) return entity;
  return undefined;
}

/** Refuses an item that was named and is someone else's. `inOwnWorktree`: it is to be taken up on its own branch. */
export function refuseTaken(
  project: Project,
  elsewhere: Elsewhere,
  entity: Entity,
  holder: string,
  inOwnWorktree: boolean,
): void {
  const { id } = entity;
  const repository = project.requireRepository();
  const [claim, sighting] = [elsewhere.claims.held.get(id), elsewhere.sightings.get(id)];
  if (claim) {
    const isOwnAndAbandoned =
      claim.actor === holder && claim.clone === cloneOf(repository) && !existsSync(folderOf(repository, claim));
    if (isOwnAndAbandoned || isHeldBy(repository, holder, claim)) return;
    throw heldByAnother(repository, claim);
  }
  if (elsewhere.claims.ended.some((ended) => ended.id === id))
    throw refused(`${id} is finished on the trunk`, 'Merge the trunk to see that here');
  const isResumed = inOwnWorktree && sighting && !isTerminal(sighting) && idInBranchName(sighting.branch) === id;
  const cause =
    (isResumed ? undefined : takenElsewhere(project, elsewhere, entity)) ??
    assignedToAnother(project, elsewhere, entity, holder);
  if (cause)
    throw new AiwfError('USER.PLAN.CLAIMED', `${id} is ${cause}`, {
      details: { id },
      hint: "A human can take it with --force --reason '…'",
    });
}
