import { COMMITTING, type Lock } from '../../../kernel/changes/lock.ts';
import { waitForIndex } from '../../../kernel/changes/staging.ts';
import { isInside } from '../../../model/entities/paths.ts';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { type GitOptions, git, gitFailure, tryGit } from '../../../platform/git/git.ts';
import { LOCAL } from '../../../platform/git/refs.ts';
import { type Repository, requireRepository } from '../../../platform/git/repository.ts';
import type { Worktree } from '../../../platform/git/worktrees.ts';
import type { Branch, Work } from './work.ts';

export interface Tidied {
  removed_worktree?: string;
  removed_branch: boolean;
  /** Why the worktree or the branch stays, though `--keep` was not given. */
  kept?: string;
}

/** Git finishes what it has begun even if we are killed, and holds the lock until then. */
const toTheEnd = ({ commonDir }: Repository, lock: Lock): GitOptions => ({
  detached: true,
  holding: lock.descriptor,
  runsHooks: true,
  env: { [COMMITTING]: commonDir },
});

/** The one step that lands: the trunk moves, and with it the files of its checkout. */
export async function advance(
  home: Repository,
  trunk: Branch,
  commit: string,
  checkout: Repository | undefined,
  lock: Lock,
) {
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
export async function tidy(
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
