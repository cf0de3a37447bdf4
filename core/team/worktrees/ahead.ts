import type { WholeCommit } from '../../model/history/commit.ts';
import { readPlanLog } from '../../model/history/parts.ts';
import { planCachePath, viewOf } from '../../model/history/view.ts';
import type { Project } from '../../model/project/project.ts';
import { type Tip, trunksOf } from '../../model/project/trunk.ts';
import { keep, recall } from '../../platform/cache/cache-file.ts';
import { askGit } from '../../platform/git/git.ts';
import { isMerged } from '../../platform/git/merged.ts';
import type { Repository } from '../../platform/git/repository.ts';

/** For each of the tips, the commits that the trunk lacks, newest first. One git process serves all of them. */
export async function commitsAhead(
  repository: Repository,
  trunk: Tip | undefined,
  tips: string[],
): Promise<(tip: string) => WholeCommit[]> {
  const commits =
    trunk && tips.length > 0 ? await readPlanLog(repository, [...tips, `^${trunk.commit}`]).catch(() => []) : [];
  const parentsOf = new Map(commits.map(({ hash, parents }) => [hash, parents]));
  return (tip) => {
    const reached = new Set([tip]);
    for (const hash of reached) for (const parent of parentsOf.get(hash) ?? []) reached.add(parent);
    return commits.filter(({ hash }) => reached.has(hash));
  };
}

/** How many of the trunk's commits another commit lacks. */
export async function commitsBehind({ root }: Project, head: string, trunk: Tip | undefined): Promise<number> {
  if (!trunk || head === trunk.commit) return 0;
  return Number((await askGit(root, ['rev-list', '--count', `${head}..${trunk.commit}`, '--'])) ?? 0);
}

/** Whether the local trunk, or the one that the team shares, has all that a commit brings. */
export async function isInTrunk(project: Project, tip: string): Promise<boolean> {
  const repository = project.requireRepository();
  const { local, shared } = await trunksOf(project);
  const trunks = [...new Set([local, shared].flatMap((trunk) => trunk?.commit ?? []))];
  const [file, key] = [planCachePath(repository, 'merged'), [await viewOf(repository), ...trunks].join()];
  const known = recall<Record<string, boolean>>(file, key)?.[tip];
  if (known !== undefined) return known;
  const answer = (await Promise.all(trunks.map((trunk) => isMerged(repository, tip, trunk)))).includes(true);
  keep(file, key, { ...recall<object>(file, key), [tip]: answer });
  return answer;
}
