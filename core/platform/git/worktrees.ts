import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { attempt } from '../errors/attempt.ts';
import { compareText } from '../text/words.ts';
import { askGit, git } from './git.ts';
import { LOCAL } from './refs.ts';
import { findRepository, type Repository } from './repository.ts';
import { gitFoldersAt, storedBranch, storedCommit } from './shortcuts.ts';

export interface Worktree {
  path: string;
  /** The short name, or empty when detached. */
  branch: string;
  head: string;
}

/** Git gives zeros for the head of a branch that has no commit yet. */
export const hasCommit = ({ head }: Worktree): boolean => /[^0]/.test(head);

/** False only if there is certainly none. It needs no git process. */
export const hasOtherWorktrees = ({ commonDir }: Repository): boolean => existsSync(join(commonDir, 'worktrees'));

/** In a submodule, or with a separate git directory, git lists that directory in place of the main worktree. */
async function folderOf(root: string, listed: string): Promise<string> {
  if (existsSync(join(listed, '.git')) || !existsSync(join(listed, 'HEAD'))) return listed;
  const here = await findRepository(root);
  return here?.gitDir === listed ? here.top : ((await askGit(listed, ['rev-parse', '--show-toplevel'])) ?? listed);
}

/** What git would list, where its files in the ordinary layout tell all of it. */
function storedWorktrees(root: string): Worktree[] | undefined {
  const { commonDir = '' } = gitFoldersAt(root) ?? {};
  if (basename(commonDir) !== '.git') return undefined;
  const at = (path: string, gitDir: string): Worktree => ({
    path,
    branch: storedBranch({ gitDir }) ?? '',
    head: storedCommit({ top: path, gitDir, commonDir }, 'HEAD') ?? '',
  });
  const linked = (attempt(() => readdirSync(join(commonDir, 'worktrees'))) ?? []).map((name) => {
    const gitDir = join(commonDir, 'worktrees', name);
    const dotGit = attempt(() => readFileSync(join(gitDir, 'gitdir'), 'utf8').trimEnd());
    return dotGit ? at(dirname(resolve(gitDir, dotGit)), gitDir) : { path: '', branch: '', head: '' };
  });
  const all = [at(dirname(commonDir), commonDir), ...linked.sort((a, b) => compareText(a.path, b.path))];
  return all.every(({ head }) => head) ? all : undefined;
}

export async function listWorktrees(root: string): Promise<Worktree[]> {
  const stored = storedWorktrees(root);
  if (stored) return stored;
  const output = await git(root, ['worktree', 'list', '--porcelain']);
  const listed = output
    .split('\n\n')
    .map((record) => record.split('\n'))
    .filter((lines) => lines[0] && !lines.includes('bare'))
    .map((lines) => {
      const after = (prefix: string): string =>
        lines.find((line) => line.startsWith(prefix))?.slice(prefix.length) ?? '';
      return { path: after('worktree '), branch: after(`branch ${LOCAL}`), head: after('HEAD ') };
    });
  return Promise.all(listed.map(async (worktree) => ({ ...worktree, path: await folderOf(root, worktree.path) })));
}
