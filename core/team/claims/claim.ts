import { join } from 'node:path';
import type { QueueFilters } from '../../backlog/queue/filters.ts';
import type { Change, Plan } from '../../kernel/changes/change.ts';
import { type Committed, commit } from '../../kernel/changes/commit.ts';
import type { Lock } from '../../kernel/changes/lock.ts';
import { admit } from '../../kernel/provenance/allow.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { editEntity, setOn } from '../../kernel/writes/entity-files.ts';
import { editFields } from '../../kernel/writes/field-files.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import { checkOverride } from '../../model/entities/transitions.ts';
import { isHuman, requireActor, resolveActor } from '../../model/history/actor.ts';
import { readProject } from '../../model/project/load.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import type { Claim, TeamRecord } from '../../model/records/team.ts';
import { AiwfError, invalid, missing, refused } from '../../platform/errors/aiwf-error.ts';
import { headCommit, requireRepository, resolveCommit } from '../../platform/git/repository.ts';
import { DAY, timestamp } from '../../platform/text/age.ts';
import { readElsewhere } from '../elsewhere/elsewhere.ts';
import { createWorktree } from '../worktrees/add.ts';
import { type Claimant, firstFreeItem, refuseTaken } from './choose.ts';
import { type Desk, handOver } from './hand-over.ts';
import { nameClone, wayTo } from './holder.ts';
import { declareIntent, dropIntent } from './intent.ts';
import { readClaims } from './live.ts';
import { ownSeat, type Seat, seatHere } from './seat.ts';
import { changeRecord, withClaim } from './store.ts';

/** A clone that has not fetched the trunk since learns from an ended claim that the item is not free. */
const ENDED_CLAIMS_KEPT_MS = 30 * DAY;

export interface ClaimInput extends QueueFilters {
  id?: string;
  next?: boolean;
  worktree?: boolean;
  for?: string;
  local?: boolean;
  force?: boolean;
  reason?: string;
}

export interface Claimed {
  /** Null if nothing was free. */
  id: string | null;
  title?: string;
  branch?: string;
  /** With `--worktree`, its folder. */
  path?: string;
}

interface Choice {
  entity: Entity;
  seat: Seat;
  /** The holder is only repeating its claim. */
  isRepeat: boolean;
}

async function claimantOf({ root, actor: named }: Context, input: ClaimInput): Promise<Claimant> {
  if (input.id && input.next) throw invalid('name an item or give --next, not both');
  if (!input.id && !input.next) throw missing('say which item to claim', 'Name a milestone or gap, or give --next');
  if (input.next && input.force) throw invalid('--next takes only what is free, so --force has nothing to override');
  checkOverride(input);
  const actor = await resolveActor(root, named);
  if (input.for && !isHuman(actor))
    throw new AiwfError('USER.PROVENANCE.HUMAN_ONLY', `only a human may claim for another, and ${actor} is an agent`);
  return { actor, holder: input.for ? requireActor(input.for) : actor };
}

export function claiming(
  project: Project,
  id: string,
  { holder }: Claimant,
  { force, reason }: ClaimInput,
  branch?: string,
): Change {
  const entity = requireEntity(project, id, 'milestone', 'gap');
  if (isTerminal(entity)) throw refused(`${id} is already ${entity.status}`);
  const starts = entity.kind === 'milestone' && entity.status === 'draft';
  const start = starts ? [editEntity(project, entity, [setOn({ id, entity }, 'status', 'in_progress')])] : [];
  return {
    subject: `aiwf claim ${id} for ${holder}`,
    body: reason,
    verb: starts ? 'promote' : undefined,
    action: 'claim',
    entities: [id],
    trailers: {
      to: starts ? 'in_progress' : undefined,
      branch: branch || undefined,
      force: force ? reason : undefined,
    },
    writes: [...start, editFields(project, id, { assignee: holder })],
  };
}

async function choose(
  project: Project,
  context: Context,
  claimant: Claimant,
  input: ClaimInput,
): Promise<Choice | undefined> {
  const repository = project.requireRepository();
  const { actor, holder } = claimant;
  const entity = input.id
    ? requireEntity(project, input.id, 'milestone', 'gap')
    : await firstFreeItem(project, claimant, input);
  if (!entity) return undefined;
  // Asked before a worktree is made or a remote told, though the commit will ask again.
  await admit(
    project,
    claiming(project, entity.id, claimant, input),
    { actor, principal: context.principal },
    'in-scope',
  );
  const elsewhere = await readElsewhere(project, [entity]);
  const held = elsewhere.claims.held.get(entity.id);
  const seat = await (input.worktree
    ? ownSeat(project, entity, held ?? elsewhere.claims.released.get(entity.id))
    : seatHere(repository));
  const isRepeat =
    held?.actor === holder && held.clone === nameClone(repository) && held.worktree === wayTo(repository, seat.path);
  // Whoever names the holder with --for is not mistaken for another of that name.
  if (input.id && !input.force && !(isRepeat && input.for))
    refuseTaken(project, elsewhere, entity, holder, Boolean(input.worktree));
  return { entity, seat, isRepeat };
}

async function withoutEnded(project: Project, record: TeamRecord): Promise<TeamRecord> {
  const keptFor = project.config.teamRemote ? ENDED_CLAIMS_KEPT_MS : 0;
  const old = (await readClaims(project)).ended.filter(({ since }) => Date.now() - Date.parse(since) >= keptFor);
  return { ...record, claims: record.claims.filter((claim) => !old.some(({ id }) => id === claim.id)) };
}

/** Chooses an item and enters it in the record, in one step that no other clone can come between. */
async function enter(
  { project, remote }: Desk,
  context: Context,
  claimant: Claimant,
  input: ClaimInput,
): Promise<Choice | undefined> {
  const repository = project.requireRepository();
  let choice: Choice | undefined;
  await changeRecord(repository, remote, async (record) => {
    dropIntent(repository);
    choice = await choose(project, context, claimant, input);
    if (!choice || choice.isRepeat)
      return choice && record.claims.some(({ unshared }) => unshared) ? record : undefined;
    const {
      entity: { id },
      seat,
    } = choice;
    const holder = { clone: nameClone(repository), worktree: wayTo(repository, seat.path), actor: claimant.holder };
    const after: Claim = { id, ...holder, branch: seat.branch, since: timestamp(), unshared: true };
    const start =
      (seat.branch && (await resolveCommit(project.root, `refs/heads/${seat.branch}`))) ||
      (await headCommit(project.root));
    const before = record.claims.find((claim) => claim.id === id);
    const standing = await withoutEnded(project, record);
    declareIntent(repository, { before, after, root: join(seat.path, repository.prefix), range: `${start}..HEAD` });
    return withClaim(standing, after);
  });
  return choice;
}

export async function claim(context: Context, input: ClaimInput): Promise<Report<Claimed & Committed>> {
  const [repository, claimant] = await Promise.all([requireRepository(context.root), claimantOf(context, input)]);

  function commitClaim(choice: Choice | undefined, root: string, lock?: Lock): Promise<Report<Claimed & Committed>> {
    const plan = (project: Project): Plan<Claimed> => {
      if (!choice) return { unchanged: 'no ready item is free', result: { id: null } };
      const {
        entity: { id, title },
        seat,
        isRepeat,
      } = choice;
      const result = { id, title, branch: seat.branch, path: input.worktree ? seat.path : undefined };
      return isRepeat
        ? { unchanged: `${claimant.holder} already holds ${id}`, result }
        : { ...claiming(project, id, claimant, input, seat.branch), result };
    };
    return commit({ ...context, root, actor: claimant.actor }, { name: 'claim', agents: 'in-scope', lock, plan });
  }

  if (context.dryRun)
    return commitClaim(
      await choose(await readProject(context.root, repository), context, claimant, input),
      context.root,
    );
  return handOver(repository, input, async (desk) => {
    const choice = await enter(desk, context, claimant, input);
    if (!choice) return commitClaim(choice, context.root, desk.lock);
    const { branch, path, toMake } = choice.seat;
    const finish = () => commitClaim(choice, join(path, repository.prefix), desk.lock);
    if (!toMake) return finish();
    const base = toMake.isNewBranch ? await headCommit(context.root) : undefined;
    return createWorktree(toMake.from, { branch, path, base }, desk.lock, (made) =>
      context.above.equip(made).then(finish),
    );
  });
}
