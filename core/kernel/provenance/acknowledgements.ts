import { canonicalId } from '../../model/entities/ids.ts';
import { type Commit, trailerOf, trailersOf } from '../../model/history/commit.ts';

/** For a commit's hash, the entities named by the commits that acknowledge it. One that names none gives `''`. */
export type Acknowledgements = (hash: string) => string[];

export function acknowledgementsIn(commits: readonly Commit[]): Acknowledgements {
  const all = commits.flatMap((commit) =>
    trailersOf(commit, 'force-for')
      .filter((prefix) => /^[0-9a-f]{4,}$/i.test(prefix))
      .map((prefix) => ({ prefix: prefix.toLowerCase(), entity: canonicalId(trailerOf(commit, 'entity') ?? '') })),
  );
  return (hash) => all.filter(({ prefix }) => hash.startsWith(prefix)).map(({ entity }) => entity);
}
