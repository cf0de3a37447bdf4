import type { FileDiff } from '../../platform/git/diffs.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { canonicalId } from '../entities/ids.ts';
import { KIND_FOLDERS } from '../entities/kinds.ts';
import { placeOf } from '../entities/paths.ts';
import { changesOf } from './changes.ts';
import { type Commit, readLog, type Trailer, type WholeCommit } from './commit.ts';
import { foreignAmong } from './plans.ts';

/** The subjects that git, GitHub, Gitea, GitLab, Bitbucket and Azure DevOps give a squash. */
const SQUASH = /\s\((?:pull request )?[#!]\d+\)$|^Squashed commit of the following:|^Merged PR \d+:/;

const isBareSquash = ({ parents, parts, trailers, subject, body }: WholeCommit): boolean =>
  parents.length === 1 &&
  parts.length === 1 &&
  trailers.length === 0 &&
  (SQUASH.test(subject) || /^See merge request \S*!\d+$/m.test(body));

/** A squash that kept no message is an event on each entity whose file it changed. */
function trailersFor(changes: readonly FileDiff[]): Trailer[] {
  const idsOf = (diffs: readonly FileDiff[]): string[] => [
    ...new Set(diffs.flatMap(({ path }) => placeOf(path)?.pathId ?? []).map(canonicalId)),
  ];
  const [all, old] = [idsOf(changes), new Set(idsOf(changes.filter(({ status }) => status !== 'A')))];
  if (all.length === 0) return [];
  return [
    ['action', 'squash'],
    ...all.map((id): Trailer => ['entity', id]),
    ...all.filter((id) => !old.has(id)).map((id): Trailer => ['adds', id]),
  ];
}

/**
 * `git log` as this plan sees it. In each commit's `parts`, the events of other plans are left out, and a squash
 * without trailers has `aiwf-action: squash` and the entities that it changed.
 */
export async function readPlanLog(
  repository: Repository,
  args: readonly string[],
  input?: string,
): Promise<WholeCommit[]> {
  const commits = await readLog(repository.root, args, input);
  const [foreign, changes] = await Promise.all([
    foreignAmong(
      repository,
      commits.flatMap(({ parts }) => parts),
    ),
    changesOf(repository.root, commits.filter(isBareSquash), KIND_FOLDERS),
  ]);
  if (foreign.size + changes.size === 0) return commits;
  const seen = (part: Commit): Commit[] => {
    if (foreign.has(part)) return part.part ? [] : [{ ...part, trailers: [], foreign: true }];
    const changed = changes.get(part.hash);
    return [changed ? { ...part, trailers: trailersFor(changed) } : part];
  };
  return commits.map((commit) => {
    const parts = commit.parts.flatMap(seen);
    return { ...commit, parts, trailers: parts.at(-1)?.trailers ?? [] };
  });
}
