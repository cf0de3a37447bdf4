import { canonicalId } from '../../model/entities/ids.ts';
import { KIND_FOLDERS } from '../../model/entities/kinds.ts';
import { placeOf } from '../../model/entities/paths.ts';
import { type Finding, warningRule } from '../../model/findings/finding.ts';
import type { Project } from '../../model/project/project.ts';
import { trunkOf } from '../../model/project/trunk.ts';
import { diffMany } from '../../platform/git/diffs.ts';
import { git } from '../../platform/git/git.ts';
import { LOCAL, listRefs, REMOTE } from '../../platform/git/refs.ts';
import { trunkCollisions } from './trunk-collisions.ts';

const PENDING = warningRule('refs-resolve/cross-branch-pending', 'merge the branch that has it');
const COLLISION = warningRule(
  'refs-resolve/cross-branch-collision',
  'merge those branches; if they mean different things, reallocate one',
);

/** For each wanted id that another branch has, the distinct contents of its file across all branches. */
async function versionsOnBranches(root: string, wanted: Set<string>): Promise<Map<string, Set<string>>> {
  const refs = (await listRefs(root, [LOCAL, REMOTE])).filter(({ tree }) => tree);
  const hasRemotes = refs.some(({ name }) => name.startsWith(REMOTE));
  const base = refs[0]?.tree;
  if (!base) return new Map();

  // One branch is listed in full, and each of the others as its difference from that one.
  const emptyTree = (await git(root, ['hash-object', '-t', 'tree', '--stdin'], { input: '' })).trim();
  const requests = [`${emptyTree} ${base}`, ...refs.map(({ tree }) => `${base} ${tree}`)];
  const idAt = (path: string): string => canonicalId(placeOf(path)?.pathId ?? '');
  const diffs = await diffMany(root, requests, { paths: KIND_FOLDERS });
  const [inBase = [], ...changes] = diffs.map((diff) => diff.filter(({ path }) => wanted.has(idAt(path))));

  const versions = new Map<string, Set<string>>();
  const known = new Set<string>();
  for (const [index, { name }] of refs.entries()) {
    const files = new Map([...inBase, ...(changes[index] ?? [])].map((file) => [file.path, file]));
    for (const { path, blob, status } of files.values()) {
      if (status === 'D') continue;
      versions.set(idAt(path), (versions.get(idAt(path)) ?? new Set<string>()).add(blob));
      if (!hasRemotes || name.startsWith(REMOTE)) known.add(idAt(path));
    }
  }
  return new Map([...versions].filter(([id]) => known.has(id)));
}

async function softenPendingReferences(root: string, findings: readonly Finding[]): Promise<Finding[]> {
  const targetOf = ({ code, subcode, value = '' }: Finding): string =>
    code === 'refs-resolve' && subcode === 'unresolved' ? canonicalId(value) : '';
  const wanted = new Set(findings.map(targetOf).filter(Boolean));
  const versions = wanted.size > 0 ? await versionsOnBranches(root, wanted) : undefined;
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
    softenPendingReferences(project.root, findings),
    trunk ? trunkCollisions(project, trunk) : [],
  ]);
  return results.flat();
}
