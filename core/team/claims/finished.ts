import { canonicalId } from '../../model/entities/ids.ts';
import { KIND } from '../../model/entities/kinds.ts';
import { placeOf } from '../../model/entities/paths.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import { planCachePath } from '../../model/history/view.ts';
import type { Project } from '../../model/project/project.ts';
import { trunksOf } from '../../model/project/trunk.ts';
import { remembered } from '../../platform/cache/cache-file.ts';
import { readBlobs } from '../../platform/git/blobs.ts';
import { headCommit } from '../../platform/git/repository.ts';
import { listTree } from '../../platform/git/trees.ts';

async function finishedAt(root: string, commit: string, ids: readonly string[]): Promise<string[]> {
  if (ids.length === 0) return [];
  const wanted = new Set(ids);
  const listing = await listTree(root, commit, [KIND.milestone.folder, KIND.gap.folder]);
  const entries = listing.filter(({ path }) => wanted.has(canonicalId(placeOf(path)?.pathId ?? '')));
  const [blobs, { parseBytes }] = await Promise.all([
    readBlobs(
      root,
      entries.map(({ blob }) => blob),
    ),
    import('../../model/project/parse-file.ts'),
  ]);
  return entries.flatMap(({ blob, path }) => {
    const file = parseBytes(path, blobs.get(blob) ?? Buffer.alloc(0));
    return file.type === 'entity' && isTerminal(file.entity) ? file.entity.id : [];
  });
}

/** Those of the items that are finished on the trunk, this clone's or the team's. Nothing has to end their claims. */
export async function finishedOnTrunk(project: Project, ids: readonly string[]): Promise<Set<string>> {
  const repository = project.requireRepository();
  const { local, shared } = await trunksOf(project);
  const commits = [...new Set([local, shared].flatMap((tip) => tip?.commit ?? []))];
  // With no trunk at all, the branch that is checked out is the only line of work that we know of.
  if (commits.length === 0) return new Set(project.entities.filter(isTerminal).map(({ id }) => id));
  const head = await headCommit(project.root);
  // Where the trunk is checked out, what its files show as unfinished is so.
  const doubtful = ids.filter((id) => {
    const entity = project.find(id);
    return !entity || isTerminal(entity);
  });
  const questions = commits.map((commit) => ({ commit, asked: (commit === head ? doubtful : ids).toSorted() }));
  const read = async (): Promise<string[]> =>
    (await Promise.all(questions.map(({ commit, asked }) => finishedAt(project.root, commit, asked)))).flat();
  return new Set(await remembered(planCachePath(repository, 'finished'), JSON.stringify(questions), read));
}
