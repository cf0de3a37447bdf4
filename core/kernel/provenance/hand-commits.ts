import { canonicalId, entityPart } from '../../model/entities/ids.ts';
import { KIND_FOLDERS } from '../../model/entities/kinds.ts';
import { placeOf } from '../../model/entities/paths.ts';
import { type Finding, warningRule } from '../../model/findings/finding.ts';
import {
  type Commit,
  readLog,
  shortHash,
  trailerOf,
  trailersOf,
  type WholeCommit,
} from '../../model/history/commit.ts';
import type { History } from '../../model/history/history.ts';
import { isShallow } from '../../model/history/view.ts';
import { diffMany, type FileDiff } from '../../platform/git/diffs.ts';
import { type Repository, resolveCommit } from '../../platform/git/repository.ts';
import { unjudged } from '../rules/unjudged.ts';
import { acknowledgementsIn } from './acknowledgements.ts';

const NO_RANGE = warningRule(
  'provenance-untrailered-scope-undefined',
  'push with `git push -u`, or pass --since <ref>',
);
const BY_HAND = warningRule(
  'provenance-untrailered-entity-commit',
  'record it with `aiwf promote <id> <its status> --audit-only --reason …`',
);

const isSquash = ({ subject }: Commit): boolean => /\s\(#\d+\)$/.test(subject);

/** For each entity, the place in the range of the last commit that vouches for its state. */
function lastAudits(range: readonly WholeCommit[]): Map<string, number> {
  const audits = new Map<string, number>();
  for (const [place, { parts }] of range.entries()) {
    const audited = parts.filter((part) => trailerOf(part, 'audit-only') !== undefined);
    for (const id of audited.flatMap((part) => trailersOf(part, 'entity')))
      audits.set(canonicalId(entityPart(id)), place);
  }
  return audits;
}

/** Warns of commits, since a ref or else the upstream, that changed an entity's file without a verb. */
export async function auditHandCommits(
  repository: Repository,
  history: History,
  since: string | undefined,
): Promise<Finding[]> {
  const { root } = repository;
  const start = await resolveCommit(root, since ?? '@{upstream}');
  if (!start) {
    const reason = since === undefined ? 'the branch has no upstream' : `'${since}' is not a commit`;
    return [{ ...NO_RANGE, message: `commits made by hand were not audited: ${reason}` }];
  }
  if (start === history.head) return [];
  const range = await readLog(root, ['--first-parent', '--reverse', `${start}..${history.head}`]);
  // The oldest commit of a shallow clone seems to add every file.
  const hasOwnDiff = (commit: Commit): boolean =>
    commit.parents.length === 0 ? !isShallow(repository) : commit.parents.length === 1 || isSquash(commit);
  const byHand = [...range.entries()].filter(
    ([, commit]) => !commit.parts.some((part) => trailerOf(part, 'verb')) && hasOwnDiff(commit),
  );
  if (byHand.length === 0) return [];

  const requests = byHand.map(([, { hash, parents }]) => [hash, ...parents.slice(0, 1)].join(' '));
  // Finding renames takes the files' contents, which a partial clone may be unable to get.
  const diff = (renames: boolean): Promise<FileDiff[][]> => diffMany(root, requests, { paths: KIND_FOLDERS, renames });
  const diffs = await diff(true).catch(() => diff(false).catch(() => undefined));
  if (!diffs) return [unjudged('commits made by hand', 'their files could not be fetched', 'git fetch')];
  const audits = lastAudits(range);
  const acknowledgements = acknowledgementsIn(history.about('judged'));
  return byHand.flatMap(([place, commit], index) => {
    const touched = (diffs[index] ?? []).flatMap(({ path }) => {
      const found = placeOf(path);
      return found ? [[canonicalId(found.pathId ?? path), found.pathId !== undefined] as const] : [];
    });
    return [...new Map(touched)]
      .filter(([name]) => (audits.get(name) ?? -1) < place && !acknowledgements(commit).includes(name))
      .map(([name, isId]) => ({
        ...BY_HAND,
        subcode: isId && isSquash(commit) ? 'squash-merge' : undefined,
        message: `commit ${shortHash(commit.hash)} changed ${name} without an aiwf verb`,
        entity_id: isId ? name : undefined,
      }));
  });
}
