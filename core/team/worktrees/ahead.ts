import { type Commit, readLog } from '../../model/history/commit.ts';
import { LOCAL } from '../../platform/git/refs.ts';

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
