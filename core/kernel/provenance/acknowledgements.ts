import { canonicalId } from '../../model/entities/ids.ts';
import { type Commit, trailerOf, trailersOf } from '../../model/history/commit.ts';

/** For a commit, the entities named by the commits that acknowledge it. One that names none gives `''`. */
export type Acknowledgements = (commit: Commit) => string[];

/** Opens an acknowledgement's body, so that it still finds its commit when a rebase has changed the hash. */
export const describeAccepted = ({ date, subject }: Commit): string => `Accepts the commit of ${date}: ${subject}`;

export function acknowledgementsIn(commits: readonly Commit[]): Acknowledgements {
  const all = commits.flatMap((commit) =>
    trailersOf(commit, 'force-for')
      .filter((prefix) => /^[0-9a-f]{4,}$/i.test(prefix))
      .map((prefix) => ({
        prefix: prefix.toLowerCase(),
        by: commit,
        note: commit.body.split('\n\n', 1).join().replaceAll('\n', ' '),
      })),
  );
  return (commit) =>
    all
      .filter(
        ({ prefix, by, note }) =>
          [commit.hash, commit.origin].some((hash) => hash?.startsWith(prefix)) ||
          note === describeAccepted(commit) ||
          // A squash gives its own date to all of its events.
          (by.hash === commit.hash && note.endsWith(`: ${commit.subject}`)),
      )
      .map(({ by }) => canonicalId(trailerOf(by, 'entity') ?? ''));
}
