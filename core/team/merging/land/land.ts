import type { Lock } from '../../../kernel/changes/lock.ts';
import { withLock } from '../../../kernel/changes/recover.ts';
import { refuseUnfinishedOperation } from '../../../kernel/changes/safe-moment.ts';
import type { Context, Report } from '../../../kernel/verbs/declaration.ts';
import { FindingsError } from '../../../model/findings/findings-error.ts';
import { readProject } from '../../../model/project/load.ts';
import { trunksOf } from '../../../model/project/trunk.ts';
import { AiwfError, missing, refused } from '../../../platform/errors/aiwf-error.ts';
import { changedPaths } from '../../../platform/git/diffs.ts';
import { LOCAL } from '../../../platform/git/refs.ts';
import { type Repository, requireRepository } from '../../../platform/git/repository.ts';
import { listWorktrees } from '../../../platform/git/worktrees.ts';
import { cloneOf } from '../../claims/holder.ts';
import { readClaims } from '../../claims/live.ts';
import { errorsBroughtBy } from '../plan/judge.ts';
import { endClaims, refuseOthersWork } from './claims.ts';
import { type Landing, landingCommit } from './landing-commit.ts';
import { advance, type Tidied, tidy } from './steps.ts';
import { checkoutOf, findWork, listBranches, refuseUncommitted } from './work.ts';

interface LandInput extends Pick<Context, 'actor' | 'principal'> {
  work?: string;
  squash?: boolean;
  keep?: boolean;
  dryRun?: boolean;
}

export interface Landed extends Landing, Tidied {
  id?: string;
  branch: string;
  trunk: string;
  dry_run?: boolean;
}

async function landAlone(home: Repository, input: LandInput, lock: Lock): Promise<Landed> {
  const { root, top } = home;
  const [here, branches, worktrees] = await Promise.all([
    readProject(root, home),
    listBranches(home),
    listWorktrees(root),
  ]);
  const { branch: trunkName } = await trunksOf(here);
  const trunk = branches.find(({ ref }) => ref === LOCAL + trunkName);
  if (!trunk) throw new AiwfError('SYSTEM.GIT.NO_TRUNK', `there is no local branch ${trunkName} to land on`);
  if (!input.work) await refuseUnfinishedOperation(home);
  const typed = input.work ?? worktrees.find(({ path }) => path === top)?.branch;
  if (!input.work && (!typed || typed === trunk.name))
    throw missing('say what is to land', 'Give an id or a branch, or run this in the worktree of the work');
  const { held, ended } = await readClaims(here);
  const clone = cloneOf(home);
  const work = findWork(
    branches,
    [...held.values(), ...ended].filter((claim) => claim.clone === clone),
    typed ?? '',
  );
  if (work.ref === trunk.ref) throw refused(`${trunk.name} is the trunk itself, so there is nothing to land`);
  refuseOthersWork(here, work.claims, input.actor);

  const [onTrunk, onWork] = await Promise.all([trunk, work].map((branch) => checkoutOf(home, worktrees, branch)));
  for (const checkout of [onTrunk, onWork]) if (checkout) await refuseUnfinishedOperation(checkout);
  if (onWork) await refuseUncommitted(onWork);
  const landing = await landingCommit(here, trunk, work, input);
  if (landing.how !== 'already') {
    const errors = await errorsBroughtBy(here, landing.commit, trunk.tip);
    if (errors.length > 0) throw new FindingsError(errors);
    if (onTrunk) await refuseUncommitted(onTrunk, new Set(await changedPaths(top, trunk.tip, landing.commit)));
  }
  const landed = { id: work.id, branch: work.name, trunk: trunk.name, ...landing, removed_branch: false };
  if (input.dryRun) return { ...landed, dry_run: true };
  if (landing.how !== 'already') await advance(home, trunk, landing.commit, onTrunk, lock);
  if (work.claims.length > 0) await endClaims(await readProject(root, home), work.claims);
  return input.keep ? landed : { ...landed, ...(await tidy(home, worktrees, trunk, work, lock)) };
}

export async function land(context: Context, input: LandInput): Promise<Report<Landed>> {
  const home = await requireRepository(context.root);
  const { actor = context.actor, principal = context.principal, dryRun = context.dryRun } = input;
  const result = await withLock(home, (lock) => landAlone(home, { ...input, actor, principal, dryRun }, lock));
  return { result, metadata: { entity_id: result.id, commit_sha: result.commit } };
}
