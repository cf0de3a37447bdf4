import { existsSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, isAbsolute, join, posix, resolve } from 'node:path';
import type { Lock } from '../../kernel/changes/lock.ts';
import { withLock } from '../../kernel/changes/recover.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { type Ledger, type LedgerRow, put } from '../../kernel/writes/ledger.ts';
import { isInside } from '../../model/entities/paths.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import { readProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { AiwfError, invalid } from '../../platform/errors/aiwf-error.ts';
import { attempt } from '../../platform/errors/attempt.ts';
import { askGit, git, tryGit } from '../../platform/git/git.ts';
import { branchTips, LOCAL, REMOTE } from '../../platform/git/refs.ts';
import { type Repository, requireRepository, resolveCommit } from '../../platform/git/repository.ts';
import { listWorktrees, type Worktree } from '../../platform/git/worktrees.ts';

const DEFAULT_FOLDER = '.claude/worktrees';

interface AddWorktreeInput {
  branch: string;
  path?: string;
  base?: string;
  printPath?: boolean;
  format?: string;
}

export interface AddedWorktree extends Ledger {
  path: string;
  branch: string;
}

/** From the project's root. */
export function worktreesFolder(project: Project): string {
  const configured = project.requireConfig().worktreeDir;
  const folder = posix.normalize(`${configured ?? DEFAULT_FOLDER}/`).slice(0, -1);
  return !folder || isAbsolute(folder) || folder.split('/')[0] === '..' ? DEFAULT_FOLDER : folder;
}

const refusedByGit = (message: string, hint: string): AiwfError =>
  new AiwfError('SYSTEM.GIT.FAILED', message, { hint });

/** The one remote's branch of that name, as `git switch` would find it. */
async function remoteBranch(repository: Repository, branch: string): Promise<string | undefined> {
  const refs = [...(await branchTips(repository)).keys()].filter(
    (ref) => ref.startsWith(REMOTE) && ref.slice(ref.indexOf('/', REMOTE.length) + 1) === branch,
  );
  if (refs.length < 2) return refs[0];
  throw invalid(`several remotes have a branch ${branch}`, `Say which: --base ${refs[0]?.slice(REMOTE.length)}`);
}

/** What `git worktree add` is to check out, and the commit at which it thereby starts a branch, if it does. */
async function startOf(
  repository: Repository,
  { branch, base }: AddWorktreeInput,
): Promise<{ flags: string[]; target: string; start?: string }> {
  const { root } = repository;
  if (branch.startsWith('-') || (await askGit(root, ['check-ref-format', LOCAL + branch])) === undefined)
    throw refusedByGit(`'${branch}' is not a valid branch name`, 'For example: epic/E-0001-card-payments');
  const existing = await resolveCommit(root, LOCAL + branch);
  if (existing && base !== undefined)
    throw invalid(`the branch ${branch} exists, so it cannot start at ${base}`, 'Leave --base out to check it out');
  const tracked = existing || base !== undefined ? undefined : await remoteBranch(repository, branch);
  const from = existing ? branch : (base ?? tracked ?? 'HEAD');
  const commit = existing ?? (await resolveCommit(root, from));
  if (!commit)
    throw refusedByGit(`${from} is not a commit`, `A worktree starts from a commit that has an ${CONFIG_FILE}`);
  if ((await askGit(root, ['rev-parse', '--verify', '--quiet', `${commit}:./${CONFIG_FILE}`])) === undefined) {
    throw new AiwfError(
      'SYSTEM.CONFIG.UNREADABLE',
      `${from} has no ${CONFIG_FILE}, so the worktree would have no plan`,
      {
        hint: existsSync(join(root, CONFIG_FILE))
          ? `Commit ${CONFIG_FILE} in this checkout first, and start from there`
          : 'Run `aiwf init`, and commit what it creates',
      },
    );
  }
  if (existing) return { flags: [], target: branch };
  return { flags: [...(tracked ? ['--track'] : []), '-b', branch], target: tracked ?? commit, start: commit };
}

/** The outermost folder on the way to a path that does not exist yet. */
const firstMissing = (path: string): string => (existsSync(dirname(path)) ? path : firstMissing(dirname(path)));

/** Makes a worktree, under the caller's lock. If that or `then` fails, nothing of it is left. */
export async function createWorktree<T>(
  repository: Repository,
  input: AddWorktreeInput,
  lock: Lock,
  then: (made: Repository, steps: LedgerRow[]) => Promise<T>,
): Promise<T> {
  const { root, prefix } = repository;
  const { branch } = input;
  const { flags, target, start } = await startOf(repository, input);
  const folder = worktreesFolder(await readProject(root, repository));
  const path = resolve(root, input.path ?? `${folder}/${branch}`);
  const before = await listWorktrees(root);
  // Git keeps a branch for a worktree whose folder was deleted, until it is told to forget that one.
  const gone = before.find((worktree) => worktree.branch === branch && !existsSync(worktree.path));
  if (gone) await tryGit(root, ['worktree', 'remove', '--', gone.path]);
  const newFolder = existsSync(path) ? undefined : firstMissing(path);
  try {
    const hides = newFolder && isInside(path, join(root, folder)) && isInside(join(root, folder), newFolder);
    const ignored = hides ? [put({ root }, `${folder}/.gitignore`, '*\n', 'hides the worktrees from git')] : [];
    // Detached, so that a kill of this process leaves a whole worktree rather than half of one.
    await git(root, ['worktree', 'add', '--quiet', ...flags, '--', path, target], {
      runsHooks: true,
      detached: true,
      holding: lock.descriptor,
    });
    return await then(await requireRepository(resolve(path, prefix)), ignored);
  } catch (error) {
    const isOld = (worktree: Worktree): boolean => before.some((old) => old !== gone && old.path === worktree.path);
    const made = (await listWorktrees(root)).find((each) => each.branch === branch && !isOld(each));
    if (made) await tryGit(root, ['worktree', 'remove', '--force', '--', made.path]);
    if (start && (await resolveCommit(root, LOCAL + branch)) === start) await tryGit(root, ['branch', '-D', branch]);
    if (newFolder && isInside(join(root, folder), newFolder)) rmSync(join(root, folder, '.gitignore'), { force: true });
    for (let each = dirname(path); newFolder && isInside(each, newFolder); each = dirname(each))
      attempt(() => rmdirSync(each));
    throw error;
  }
}

export async function addWorktree(context: Context, input: AddWorktreeInput): Promise<Report<AddedWorktree>> {
  if (input.printPath && input.format === 'json') throw invalid('give --print-path or --format=json, not both');
  const repository = await requireRepository(context.root);
  const added = await withLock(repository, (lock) =>
    createWorktree(repository, input, lock, async (made, steps): Promise<AddedWorktree> => {
      const ledger = await context.above.setUp(made);
      return { ...ledger, steps: [...ledger.steps, ...steps], path: made.top, branch: input.branch };
    }),
  );
  const metadata = { root: context.root, branch: added.branch, path: added.path };
  return { result: added, metadata, exit: added.collisions.length > 0 ? 1 : 0 };
}
