import type { Plan } from '../../kernel/changes/change.ts';
import { type Committed, commit } from '../../kernel/changes/commit.ts';
import type { Lock } from '../../kernel/changes/lock.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { editFields } from '../../kernel/writes/field-files.ts';
import { understandId } from '../../model/entities/ids.ts';
import { isHuman, resolveActor } from '../../model/history/actor.ts';
import { readProject } from '../../model/project/load.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { type Claim, readRecord, type TeamRecord } from '../../model/records/team.ts';
import { headCommit, requireRepository } from '../../platform/git/repository.ts';
import { handOver } from './hand-over.ts';
import { heldByAnother, isHeldBy } from './holder.ts';
import { declareIntent } from './intent.ts';
import { claimsIn } from './live.ts';
import { changeRecord, withClaim } from './store.ts';

interface ReleaseInput {
  id: string;
  reason?: string;
  local?: boolean;
}

async function claimToRelease(
  project: Project,
  record: TeamRecord,
  id: string,
  actor: string,
): Promise<Claim | undefined> {
  const repository = project.requireRepository();
  const claim = (await claimsIn(project, record)).held.get(id);
  if (!claim) return void requireEntity(project, id);
  if (isHuman(actor) || isHeldBy(repository, actor, claim)) return claim;
  throw heldByAnother(repository, claim, "Only a human may release another's claim");
}

function releasing(project: Project, id: string, claim: Claim | undefined, reason?: string): Plan<{ id: string }> {
  if (!claim) return { unchanged: `nobody holds ${id}`, result: { id } };
  const isAssigned = project.fieldsRecordOf(id)?.values.assignee === claim.actor;
  return {
    subject: `aiwf release ${id} from ${claim.actor}`,
    body: reason,
    action: 'release',
    entities: [id],
    writes: isAssigned ? [editFields(project, id, { assignee: undefined })] : [],
    result: { id },
  };
}

export async function release(context: Context, input: ReleaseInput): Promise<Report<{ id: string } & Committed>> {
  const { root } = context;
  const [repository, actor] = await Promise.all([requireRepository(root), resolveActor(root, context.actor)]);
  const id = understandId(input.id);
  const commitRelease = (claim: Claim | undefined, lock?: Lock) =>
    // An agent whose scope has been paused must still be able to let go.
    commit(context, {
      name: 'release',
      agents: 'unscoped',
      lock,
      plan: (project) => releasing(project, id, claim, input.reason),
    });
  if (context.dryRun)
    return commitRelease(await claimToRelease(await readProject(root, repository), readRecord(repository), id, actor));

  return handOver(repository, input, async ({ project, remote, lock }) => {
    let before: Claim | undefined;
    await changeRecord(repository, remote, async (record) => {
      before = await claimToRelease(project, record, id, actor);
      if (!before) return undefined;
      const after: Claim = { ...before, released: true, unshared: true };
      declareIntent(repository, { before, after, root, range: `${await headCommit(root)}..HEAD` });
      return withClaim(record, after);
    });
    return commitRelease(before, lock);
  });
}
