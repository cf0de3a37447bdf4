import type { Entity, Stub } from '../../model/entities/entity.ts';
import { KIND_FOLDERS } from '../../model/entities/kinds.ts';
import { activeForm, placeOf } from '../../model/entities/paths.ts';
import type { Finding } from '../../model/findings/finding.ts';
import { readLog, trailerOf } from '../../model/history/commit.ts';
import type { Project } from '../../model/project/project.ts';
import type { Trunk } from '../../model/project/trunk.ts';
import { diffMany, type FileDiff } from '../../platform/git/diffs.ts';
import { askGit } from '../../platform/git/git.ts';
import { headCommit } from '../../platform/git/repository.ts';
import { findingOnHolder } from './identity-rules.ts';

const RENAMING_VERBS = ['rename', 'retitle', 'reallocate', 'archive', 'move'];
const RENAMES = { paths: KIND_FOLDERS, renames: true };

interface Collision {
  holder: Entity | Stub;
  trunkPath: string;
}

/** Where a path ends up after a series of diffs. */
const followRenames = (path: string, diffs: FileDiff[][]): string =>
  diffs.reduce((current, diff) => diff.find(({ renamedFrom }) => renamedFrom === current)?.path ?? current, path);

async function verbDiffs(root: string, range: string): Promise<FileDiff[][]> {
  const commits = await readLog(root, ['--reverse', range]);
  const renaming = commits.filter((commit) => RENAMING_VERBS.includes(trailerOf(commit, 'verb') ?? ''));
  return diffMany(
    root,
    renaming.map(({ hash }) => hash),
    RENAMES,
  );
}

async function withoutRenames(root: string, trunk: Trunk, collisions: Collision[]): Promise<Collision[]> {
  const [head, base] = await Promise.all([headCommit(root), askGit(root, ['merge-base', 'HEAD', trunk.commit])]);
  if (!head || !base) return collisions;
  const [overall, ours, theirs] = await Promise.all([
    diffMany(root, [`${head} ${base}`], RENAMES),
    verbDiffs(root, `${base}..${head}`),
    verbDiffs(root, `${base}..${trunk.commit}`),
  ]);
  return collisions.filter(
    ({ holder: { path }, trunkPath }) =>
      followRenames(trunkPath, overall) !== path &&
      followRenames(trunkPath, ours) !== path &&
      followRenames(path, theirs) !== trunkPath,
  );
}

export async function trunkCollisions(project: Project, trunk: Trunk): Promise<Finding[]> {
  const holders = new Map(
    [...project.entities, ...project.stubs].reverse().map((holder) => [holder.writtenId, holder]),
  );
  const suspects = (trunk.paths ?? []).flatMap((trunkPath) => {
    const pathId = placeOf(trunkPath)?.pathId;
    const holder = pathId ? holders.get(pathId) : undefined;
    const elsewhere = holder && holder.path !== trunkPath && activeForm(holder.path) !== activeForm(trunkPath);
    return elsewhere ? [{ holder, trunkPath }] : [];
  });
  const collisions = suspects.length > 0 ? await withoutRenames(project.root, trunk, suspects) : [];
  return collisions.map(({ holder, trunkPath }) =>
    findingOnHolder(holder, `${holder.writtenId} is also the id of ${trunkPath} on ${trunk.ref}`, {
      subcode: 'trunk-collision',
      value: trunkPath,
    }),
  );
}
