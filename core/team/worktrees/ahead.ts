import { type Commit, readLog } from '../../model/history/commit.ts';
import { askGit } from '../../platform/git/git.ts';
import { LOCAL } from '../../platform/git/refs.ts';
import type { WorktreeRow } from './row.ts';

/** For each of the tips, the commits that a branch lacks, newest first. One git process serves all of them. */
export async function commitsAhead(root: string, branch: string, tips: string[]): Promise<(tip: string) => Commit[]> {
  const range = [...tips, `^${LOCAL}${branch}`];
  const commits = tips.length > 0 ? await readLog(root, range).catch(() => []) : [];
  const parentsOf = new Map(commits.map(({ hash, parents }) => [hash, parents]));
  return (tip) => {
    const reached = new Set([tip]);
    for (const hash of reached) for (const parent of parentsOf.get(hash) ?? []) reached.add(parent);
    return commits.filter(({ hash }) => reached.has(hash));
  };
}

/** How many of the trunk's commits a worktree's branch lacks. */
export async function commitsBehind(root: string, { branch }: WorktreeRow, trunk: string): Promise<number> {
  if (!branch || branch === trunk) return 0;
  return Number((await askGit(root, ['rev-list', '--count', `${LOCAL}${branch}..${LOCAL}${trunk}`, '--'])) ?? 0);
}
