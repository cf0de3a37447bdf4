import { canonicalId, entityPart, understandId } from '../../model/entities/ids.ts';
import { KIND_FOLDERS } from '../../model/entities/kinds.ts';
import { placeOf } from '../../model/entities/paths.ts';
import { type Commit, readLog, shortHash, trailerOf, type WholeCommit } from '../../model/history/commit.ts';
import { openHistory } from '../../model/history/history.ts';
import type { Project } from '../../model/project/project.ts';
import { invalid, missing, refused } from '../../platform/errors/aiwf-error.ts';
import { diffMany } from '../../platform/git/diffs.ts';
import { askGit } from '../../platform/git/git.ts';
import { resolveCommit } from '../../platform/git/repository.ts';
import type { Plan } from '../changes/change.ts';
import { acknowledgementsIn, describeAccepted } from './acknowledgements.ts';

interface AcknowledgeInput {
  commit: string;
  reason: string;
  forEntity?: string;
}

async function reachableCommit(root: string, name: string): Promise<WholeCommit> {
  const hash = await resolveCommit(root, name);
  const [commit] = hash ? await readLog(root, ['--max-count=1', hash]) : [];
  if (!commit) throw invalid(`'${name}' is not a commit`, '`aiwf check --verbose` names the commit of each finding');
  if ((await askGit(root, ['merge-base', '--is-ancestor', commit.hash, 'HEAD'])) === undefined)
    throw refused(`${shortHash(commit.hash)} is not in this branch's history`, 'Run this on a branch that has it');
  return commit;
}

async function entitiesChangedBy(root: string, { hash, parents }: Commit): Promise<string[]> {
  const [changes = []] = await diffMany(root, [[hash, ...parents.slice(0, 1)].join(' ')], { paths: KIND_FOLDERS });
  return changes.flatMap(({ path }) => placeOf(path)?.pathId ?? []).map(canonicalId);
}

export async function acknowledgeIllegal(project: Project, input: AcknowledgeInput): Promise<Plan> {
  const reason = input.reason.trim();
  if (!reason) throw missing('--reason must say why the commit is acceptable');
  const commit = await reachableCommit(project.root, input.commit);
  const short = shortHash(commit.hash);
  const entity = input.forEntity === undefined ? undefined : entityPart(understandId(input.forEntity));
  if (entity !== undefined) {
    const named = commit.parts.flatMap((part) => trailerOf(part, 'entity') ?? []).map(entityPart);
    const touched = [...new Set([...(await entitiesChangedBy(project.root, commit)), ...named.map(canonicalId)])];
    if (!touched.includes(entity))
      throw refused(`${short} did not change ${entity}`, `It changed ${touched.join(', ') || 'no entity'}`);
  }
  const metadata = { sha: commit.hash, entity_id: entity };
  const history = await openHistory(project.requireRepository(), ['judged']);
  const earlier = acknowledgementsIn(history.about('judged'))(commit);
  if (entity ? earlier.includes(entity) : earlier.length > 0)
    return { unchanged: `${short} is already acknowledged`, metadata };
  return {
    subject: `aiwf acknowledge illegal ${commit.hash.slice(0, 8)}`,
    body: describeAccepted(commit),
    verb: 'acknowledge-illegal',
    entities: entity ? [entity] : [],
    trailers: { 'force-for': commit.hash, reason },
    validation: 'none',
    metadata,
  };
}
