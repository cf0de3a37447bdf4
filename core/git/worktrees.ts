import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { git } from './git.ts';
import { LOCAL } from './refs.ts';
import type { Repository } from './repository.ts';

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

export async function listWorktrees(root: string): Promise<Worktree[]> {
  const output = await git(root, ['worktree', 'list', '--porcelain']);
  return output
    .split('\n\n')
    .map((record) => record.split('\n'))
    .filter((lines) => lines[0] && !lines.includes('bare'))
    .map((lines) => {
      const after = (prefix: string): string =>
        lines.find((line) => line.startsWith(prefix))?.slice(prefix.length) ?? '';
      return { path: after('worktree '), branch: after(`branch ${LOCAL}`), head: after('HEAD ') };
    });
}
