import { COMMITTING, type Lock } from '../../../kernel/changes/lock.ts';
import { withLock } from '../../../kernel/changes/recover.ts';
import { refuseUnfinishedOperation } from '../../../kernel/changes/safe-moment.ts';
import { waitForIndex } from '../../../kernel/changes/staging.ts';
import type { Context, Report } from '../../../kernel/verbs/declaration.ts';
import { isInside } from '../../../model/entities/paths.ts';
import { FindingsError } from '../../../model/findings/findings-error.ts';
import { readProject } from '../../../model/project/load.ts';
import { trunksOf } from '../../../model/project/trunk.ts';
import { AiwfError, missing, refused } from '../../../platform/errors/aiwf-error.ts';
import { changedPaths } from '../../../platform/git/diffs.ts';
import { type GitOptions, git, gitFailure, tryGit } from '../../../platform/git/git.ts';
import { LOCAL } from '../../../platform/git/refs.ts';
import { type Repository, requireRepository } from '../../../platform/git/repository.ts';
import { listWorktrees, type Worktree } from '../../../platform/git/worktrees.ts';
import { errorsBroughtBy } from '../plan/judge.ts';
import { type Landing, landingCommit } from './landing-commit.ts';
import { type Branch, checkoutOf, findWork, listBranches, refuseUncommitted, type Work } from './work.ts';

interface LandInput extends Pick<Context, 'actor' | 'principal'> {
  work?: string;
  squash?: boolean;
  keep?: boolean;
  dryRun?: boolean;
}

interface Tidied {
  removed_worktree?: string;
  removed_branch: boolean;
  /** Why the worktree or the branch stays, though `--keep` was not given. */
  kept?: string;
}

export interface Landed extends Landing, Tidied {
  id?: string;
  branch: string;
  trunk: string;
  dry_run?: boolean;
}

/** Git finishes what it has begun even if we are killed, and holds the lock until then. */
const toTheEnd = ({ commonDir }: Repository, lock: Lock): GitOptions => ({
  detached: true,
  holding: lock.descriptor,
  runsHooks: true,
  env: { [COMMITTING]: commonDir },
});

/** The one step that lands: the trunk moves, and with it the files of its checkout. */
async function advance(home: Repository, trunk: Branch, commit: string, checkout: Repository | undefined, lock: Lock) {
  const options = toTheEnd(home, lock);
  if (!checkout) return git(home.top, ['update-ref', '-m', 'aiwf land', trunk.ref, commit, trunk.tip], options);
  await waitForIndex(checkout);
  const settings = [`branch.${trunk.name}.mergeOptions=`, 'gc.auto=0', 'maintenance.auto=false'];
  const args = [
    'merge',
    '--quiet',
    '--ff-only',
    '--no-autostash',
    '--no-verify-signatures',
    '--no-overwrite-ignore',
    commit,
  ];
  const env = { ...options.env, GIT_REFLOG_ACTION: 'aiwf land' };
  const { ok, stderr } = await tryGit(checkout.top, [...settings.flatMap((each) => ['-c', each]), ...args], {
    ...options,
    env,
  });
  if (!ok) throw gitFailure(args, stderr);
}

/** The work has landed by now, so what cannot be removed is only reported. */
async function tidy(
  home: Repository,
  worktrees: readonly Worktree[],
  trunk: Branch,
  work: Work,
  lock: Lock,
): Promise<Tidied> {
  const main = worktrees[0]?.path ?? home.top;
  const own = worktrees.find(({ branch }) => LOCAL + branch === work.ref)?.path;
  const tidied: Tidied = { removed_branch: false };
  if (!work.ref.startsWith(LOCAL)) return tidied;
  const inner = own && own !== main && worktrees.find(({ path }) => path !== own && isInside(path, own));
  if (inner) return { ...tidied, kept: `${own} holds another worktree, ${inner.path}` };
  // It may be the folder that we were started in, so git runs where the repository is.
  const run = (cwd: string, ...args: string[]): Promise<string> => git(cwd, args, toTheEnd(home, lock));
  try {
    if (own && (await requireRepository(own).catch(() => undefined))?.gitDir === home.commonDir)
      await run(own, 'switch', '--quiet', trunk.name);
    else if (own) {
      await run(home.commonDir, '-c', 'status.showUntrackedFiles=normal', 'worktree', 'remove', '--', own);
      tidied.removed_worktree = own;
    }
    await run(home.commonDir, 'update-ref', '-d', work.ref, work.tip);
    await tryGit(
      home.commonDir,
      ['config', '--local', '--remove-section', `branch.${work.name}`],
      toTheEnd(home, lock),
    );
    return { ...tidied, removed_branch: true };
  } catch (error) {
    if (!(error instanceof AiwfError)) throw error;
    return { ...tidied, kept: error.message };
  }
}

async function landAlone(home: Repository, input: LandInput, lock: Lock): Promise<Landed> {
  const { root, top } = home;
  const [here, branches, worktrees] = await Promise.all([
    readProject(root, home),
    listBranches(root),
    listWorktrees(root),
  ]);
  const { branch: trunkName } = await trunksOf(here);
  const trunk = branches.find(({ ref }) => ref === LOCAL + trunkName);
  if (!trunk) throw new AiwfError('SYSTEM.GIT.NO_TRUNK', `there is no local branch ${trunkName} to land on`);
  if (!input.work) await refuseUnfinishedOperation(home);
  const typed = input.work ?? worktrees.find(({ path }) => path === top)?.branch;
  if (!input.work && (!typed || typed === trunk.name))
    throw missing('say what is to land', 'Give an id or a branch, or run this in the worktree of the work');
  const work = findWork(branches, typed ?? '');
  if (work.ref === trunk.ref) throw refused(`${trunk.name} is the trunk itself`);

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
  return input.keep ? landed : { ...landed, ...(await tidy(home, worktrees, trunk, work, lock)) };
}

export async function land(context: Context, input: LandInput): Promise<Report<Landed>> {
  const home = await requireRepository(context.root);
  const { actor = context.actor, principal = context.principal, dryRun = context.dryRun } = input;
  const result = await withLock(home, (lock) => landAlone(home, { ...input, actor, principal, dryRun }, lock));
  return { result, metadata: { entity_id: result.id, commit_sha: result.commit } };
}
