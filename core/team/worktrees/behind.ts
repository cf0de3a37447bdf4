import { askGit } from '../../platform/git/git.ts';
import { LOCAL } from '../../platform/git/refs.ts';
import type { WorktreeRow } from './row.ts';

/** How many of the trunk's commits a worktree's branch lacks. */
export async function commitsBehind(root: string, { branch }: WorktreeRow, trunk: string): Promise<number> {
  if (!branch || branch === trunk) return 0;
  return Number((await askGit(root, ['rev-list', '--count', `${LOCAL}${branch}..${LOCAL}${trunk}`, '--'])) ?? 0);
}
