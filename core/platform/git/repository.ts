import { join, resolve } from 'node:path';
import { AiwfError } from '../errors/aiwf-error.ts';
import { askGit, gitFailure, tryGit } from './git.ts';
import { gitFoldersAt, storedBranch, storedCommit } from './shortcuts.ts';

export interface Repository {
  /** The project's root, which may be below the top of the work tree. */
  root: string;
  top: string;
  /** The way from the top to the root: empty, or ending in `/`. */
  prefix: string;
  /** This worktree's git directory. */
  gitDir: string;
  /** The git directory that all worktrees share. */
  commonDir: string;
}

export async function findRepository(root: string): Promise<Repository | undefined> {
  const folders = gitFoldersAt(root);
  if (folders) return { root, prefix: '', ...folders };
  const args = ['rev-parse', '--show-toplevel', '--show-prefix', '--absolute-git-dir', '--git-common-dir'];
  const { ok, stdout, stderr } = await tryGit(root, args);
  if (!ok && /not a git repository|must be run in a work tree|does not exist/.test(stderr)) return undefined;
  if (!ok) throw gitFailure(args, stderr);
  const [top = '', prefix = '', gitDir = '', commonDir = ''] = stdout.split('\n');
  return { root, top, prefix, gitDir, commonDir: resolve(top, prefix, commonDir) };
}

export const noRepository = (root: string): AiwfError =>
  new AiwfError('SYSTEM.GIT.NO_REPOSITORY', `${root} is not in a git repository`);

export async function requireRepository(root: string): Promise<Repository> {
  const repository = await findRepository(root);
  if (!repository) throw noRepository(root);
  return repository;
}

/** Where aiwf keeps this worktree's caches and journal. */
export const statePath = (repository: Repository, name: string): string => join(repository.gitDir, 'aiwf', name);

/** The full hash of the commit that a ref, a hash or an expression names. */
export async function resolveCommit(root: string, name: string): Promise<string | undefined> {
  const folders = gitFoldersAt(root);
  const stored = folders && storedCommit(folders, name);
  return stored ?? askGit(root, ['rev-parse', '--quiet', '--verify', '--end-of-options', `${name}^{commit}`]);
}

export const headCommit = (root: string): Promise<string | undefined> => resolveCommit(root, 'HEAD');

export const signsCommits = async (root: string): Promise<boolean> =>
  (await askGit(root, ['config', '--bool', 'commit.gpgSign'])) === 'true';

/** Empty if HEAD is detached. */
export const currentBranch = async (repository: Repository): Promise<string> =>
  storedBranch(repository) ?? (await askGit(repository.root, ['branch', '--show-current'])) ?? '';
