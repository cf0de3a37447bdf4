import { canonicalId } from '../../model/entities/ids.ts';
import { KIND_FOLDERS } from '../../model/entities/kinds.ts';
import { entityIdAt } from '../../model/entities/paths.ts';
import { type Finding, warningRule } from '../../model/findings/finding.ts';
import { isShallow } from '../../model/history/view.ts';
import type { Project } from '../../model/project/project.ts';
import { trunkOf } from '../../model/project/trunk.ts';
import { branchTips, REMOTE } from '../../platform/git/refs.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { filesAcross } from '../../platform/git/trees.ts';
import { trunkCollisions } from './trunk-collisions.ts';
import { unjudged } from './unjudged.ts';

const PENDING = warningRule('refs-resolve/cross-branch-pending', 'merge the branch that has it');
const COLLISION = warningRule(
  'refs-resolve/cross-branch-collision',
  'merge those branches; if they mean different things, reallocate one',
);

/** For each wanted id that another branch has, the distinct contents of its file across all branches. */
async function versionsOnBranches(repository: Repository, wanted: Set<string>): Promise<Map<string, Set<string>>> {
  const tips = await branchTips(repository);
  const hasRemotes = [...tips.keys()].some((name) => name.startsWith(REMOTE));
  const { shared, changes } = await filesAcross(repository.root, [...new Set(tips.values())], KIND_FOLDERS);

  const isWanted = ([path]: [string, unknown]): boolean => wanted.has(entityIdAt(path));
  const inShared = [...shared].filter(isWanted);

  const versions = new Map<string, Set<string>>();
  const known = new Set<string>();
  for (const [name, commit] of tips) {
    const changed = changes.get(commit);
    for (const [path, blob] of changed ? new Map([...inShared, ...[...changed].filter(isWanted)]) : []) {
      if (!blob) continue;
      versions.set(entityIdAt(path), (versions.get(entityIdAt(path)) ?? new Set<string>()).add(blob));
      if (!hasRemotes || name.startsWith(REMOTE)) known.add(entityIdAt(path));
    }
  }
  return new Map([...versions].filter(([id]) => known.has(id)));
}

async function softenPendingReferences(repository: Repository, findings: readonly Finding[]): Promise<Finding[]> {
  const targetOf = ({ code, subcode, value = '' }: Finding): string =>
    code === 'refs-resolve' && subcode === 'unresolved' ? canonicalId(value) : '';
  const wanted = new Set(findings.map(targetOf).filter(Boolean));
  const versions = wanted.size > 0 ? await versionsOnBranches(repository, wanted) : undefined;
  return findings.map((finding) => {
    const count = versions?.get(targetOf(finding))?.size;
    if (!count) return finding;
    if (count === 1) return { ...finding, ...PENDING, message: `${finding.value} exists only on another branch` };
    return {
      ...finding,
      ...COLLISION,
      message: `${finding.value} exists only on other branches, which disagree about it`,
    };
  });
}

/** A repository that has fetched nothing has nobody to collide with. */
async function withoutTrunk(repository: Repository): Promise<Finding[]> {
  const hasFetched =
    isShallow(repository) || [...(await branchTips(repository)).keys()].some((name) => name.startsWith(REMOTE));
  const why = 'no remote has a main, a master or a HEAD here, and allocate.trunk is not set';
  return hasFetched ? [unjudged('ids against the trunk', why, 'git fetch origin main:refs/remotes/origin/main')] : [];
}

/**
 * Findings in the light of the trunk and the other branches: a missing target that exists there is only a warning, and
 * an id that the trunk gave to something else is an error. `loaded` is the project as it is on disk.
 */
export async function withOtherBranches(
  project: Project,
  findings: readonly Finding[],
  loaded = project,
): Promise<Finding[]> {
  const trunk = await trunkOf(loaded);
  if (!project.repository) return [...findings];
  const results = await Promise.all([
    softenPendingReferences(project.repository, findings),
    trunk ? trunkCollisions(project, trunk) : withoutTrunk(project.repository),
  ]);
  return results.flat();
}
