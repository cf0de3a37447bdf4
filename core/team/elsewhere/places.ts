import { join, posix } from 'node:path';
import type { Entity } from '../../model/entities/entity.ts';
import { PROJECT_FOLDERS } from '../../model/project/layout.ts';
import type { Project } from '../../model/project/project.ts';
import { fieldsPath } from '../../model/records/fields.ts';
import { decodeText, readText } from '../../platform/documents/read-text.ts';
import { readBlobs } from '../../platform/git/blobs.ts';
import { branchTips } from '../../platform/git/refs.ts';
import { findRepository, headCommit } from '../../platform/git/repository.ts';
import { hasCommit, hasOtherWorktrees, listWorktrees, type Worktree } from '../../platform/git/worktrees.ts';
import { type Edit, editsOnBranches } from './branch-edits.ts';
import { withUncommitted } from './uncommitted-edits.ts';

/** A sibling worktree or an unmerged branch, with what it has changed in the plan since it left ours. */
export interface Place {
  /** Such as `patch/G-0003` or `origin/main`. Empty for a detached worktree. */
  branch: string;
  worktree?: string;
  commit: string;
  edits: readonly Edit[];
}

/** The files of some entities, and the folders in which a new or renamed file would show. */
function watchedPaths(project: Project, entities: readonly Entity[]): string[] {
  const paths = entities.flatMap(({ id, path }) => (project.fieldsRecordOf(id) ? [path, fieldsPath(id)] : path));
  return [...new Set([...PROJECT_FOLDERS, ...paths.map(posix.dirname), ...paths])];
}

/**
 * Worktrees first, then local branches, then remote-tracking ones. Uncommitted edits are certain to be seen for the
 * entities `of`, by default the unfinished ones: each costs a look at its file in every worktree that is not
 * known to be `clean`.
 */
export async function readPlaces(
  project: Project,
  of?: readonly Entity[],
  clean?: ReadonlySet<string>,
): Promise<Place[]> {
  const { root, repository } = project;
  const head = repository && (await headCommit(root));
  if (!repository || !head) return [];
  const [tips, worktrees] = await Promise.all([
    branchTips(repository),
    hasOtherWorktrees(repository) ? listWorktrees(root) : [],
  ]);
  const siblings = worktrees.filter((worktree) => worktree.path !== repository.top && hasCommit(worktree));
  const editsAt = await editsOnBranches(repository, head, [...siblings.map((each) => each.head), ...tips.values()]);
  const watched = siblings.some(({ path }) => !clean?.has(path)) ? watchedPaths(project, of ?? project.unfinished) : [];

  const inWorktree = async ({ path, branch, head: commit }: Worktree): Promise<Place> => {
    const committed = editsAt(commit);
    const sibling = await findRepository(join(path, repository.prefix)).catch(() => undefined);
    // Where a worktree's folder is gone, git may find the one around it.
    if (sibling?.top !== path) return { branch, commit, edits: committed };
    const edits = clean?.has(path)
      ? committed
      : await withUncommitted(sibling, commit, committed, watched).catch(() => committed);
    return { branch, worktree: path, commit, edits };
  };
  const places = await Promise.all(siblings.map(inWorktree));
  const seen = new Set(places.map(({ commit }) => commit));
  for (const [ref, commit] of tips) {
    if (seen.has(commit)) continue;
    seen.add(commit);
    places.push({ branch: ref.replace(/^refs\/\w+\//, ''), commit, edits: editsAt(commit) });
  }
  return places.filter(({ edits }) => edits.length > 0);
}

/** The texts of some edits, which are not kept in memory. */
export async function textsOf(project: Project, edits: readonly { place: Place; edit: Edit }[]): Promise<string[]> {
  const { root, prefix } = project.requireRepository();
  const blobs = await readBlobs(
    root,
    edits.flatMap(({ edit }) => edit.blob ?? []),
  );
  return edits.map(({ place, edit: { path, blob } }) =>
    blob
      ? decodeText(blobs.get(blob) ?? Buffer.alloc(0), path)
      : readText(join(place.worktree ?? '', prefix, path), { name: path }),
  );
}
