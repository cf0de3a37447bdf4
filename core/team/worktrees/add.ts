import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, join, posix, resolve } from 'node:path';
import { withLock } from '../../kernel/changes/recover.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { type Ledger, put } from '../../kernel/writes/ledger.ts';
import { readProject } from '../../model/project/load.ts';
import { AiwfError, invalid } from '../../platform/errors/aiwf-error.ts';
import { askGit, tryGit } from '../../platform/git/git.ts';
import { withPorcelain } from '../../platform/git/porcelain.ts';
import { LOCAL } from '../../platform/git/refs.ts';
import { type Repository, requireRepository, resolveCommit } from '../../platform/git/repository.ts';
import { listWorktrees } from '../../platform/git/worktrees.ts';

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

async function worktreesFolder(repository: Repository): Promise<string> {
  const configured = (await readProject(repository.root, repository)).requireConfig().worktreeDir;
  const folder = posix.normalize(`${configured ?? DEFAULT_FOLDER}/`).slice(0, -1);
  return !folder || isAbsolute(folder) || folder.split('/')[0] === '..' ? DEFAULT_FOLDER : folder;
}

const refusedByGit = (message: string, hint: string): AiwfError =>
  new AiwfError('SYSTEM.GIT.FAILED', message, { hint });

/** The commit that a new branch starts at, or nothing for a branch that exists. */
async function startOf(root: string, { branch, base }: AddWorktreeInput): Promise<string | undefined> {
  if (branch.startsWith('-') || (await askGit(root, ['check-ref-format', LOCAL + branch])) === undefined)
    throw refusedByGit(`'${branch}' is not a valid branch name`, 'For example: epic/E-0001-card-payments');
  if (await resolveCommit(root, LOCAL + branch)) {
    if (base === undefined) return undefined;
    throw invalid(`the branch ${branch} exists, so it cannot start at ${base}`, 'Leave --base out to check it out');
  }
  const start = await resolveCommit(root, base ?? 'HEAD');
  if (start) return start;
  throw refusedByGit(`${base ?? 'HEAD'} is not a commit`, 'A worktree starts from a commit that has an aiwf.yaml');
}

async function create(repository: Repository, input: AddWorktreeInput, context: Context): Promise<AddedWorktree> {
  const { root, prefix } = repository;
  const { branch } = input;
  const start = await startOf(root, input);
  const folder = input.path === undefined ? await worktreesFolder(repository) : undefined;
  const isNewFolder = folder !== undefined && !existsSync(join(root, folder));
  const path = resolve(root, input.path ?? `${folder}/${branch}`);
  const before = (await listWorktrees(root)).map((worktree) => worktree.path);
  try {
    const target = start ? ['-b', branch, '--', path, start] : ['--', path, branch];
    await withPorcelain(root, (client) => client.raw(['worktree', 'add', ...target]));
    const ledger = await context.above.setUp(await requireRepository(resolve(path, prefix)));
    if (isNewFolder) ledger.steps.push(put({ root }, `${folder}/.gitignore`, '*\n', 'hides the worktrees from git'));
    return { ...ledger, path: realpathSync(path), branch };
  } catch (error) {
    const made = (await listWorktrees(root)).find((each) => each.branch === branch && !before.includes(each.path));
    if (made) await tryGit(root, ['worktree', 'remove', '--force', '--', made.path]);
    if (start) await tryGit(root, ['update-ref', '-d', LOCAL + branch, start]);
    throw error;
  }
}

export async function addWorktree(context: Context, input: AddWorktreeInput): Promise<Report<AddedWorktree>> {
  if (input.printPath && input.format === 'json') throw invalid('give --print-path or --format=json, not both');
  const repository = await requireRepository(context.root);
  const added = await withLock(repository, () => create(repository, input, context));
  const metadata = { root: context.root, branch: added.branch, path: added.path };
  return { result: added, metadata, exit: added.collisions.length > 0 ? 1 : 0 };
}
