import { keep, recall } from '../../platform/cache/cache-file.ts';
import { branchTips } from '../../platform/git/refs.ts';
import { headCommit, type Repository } from '../../platform/git/repository.ts';
import { filesAcross } from '../../platform/git/trees.ts';
import { numberOfId } from '../entities/ids.ts';
import { KIND_FOLDERS, type Kind } from '../entities/kinds.ts';
import { placeOf } from '../entities/paths.ts';
import { planCachePath, viewOf } from '../history/view.ts';
import { SHIPMENT_PATH } from '../records/shipment.ts';
import { SHIPMENTS_FOLDER } from './layout.ts';

export type Numbered = Kind | 'shipment';
export type Highest = Partial<Record<Numbered, number>>;

/** The kind and the number of the id that a path has. */
export function numberAt(path: string): [kind: Numbered, number: number] | undefined {
  const shipment = SHIPMENT_PATH.exec(path)?.[1];
  if (shipment) return ['shipment', numberOfId(shipment)];
  const { kind, pathId } = placeOf(path) ?? {};
  return kind && pathId ? [kind, numberOfId(pathId)] : undefined;
}

function raise(highest: Highest, [kind, number]: [Numbered, number]): Highest {
  highest[kind] = Math.max(highest[kind] ?? 0, number);
  return highest;
}

export const highestAmong = (paths: readonly string[]): Highest =>
  paths.map(numberAt).reduce<Highest>((highest, found) => (found ? raise(highest, found) : highest), {});

async function readHighest(root: string, commits: readonly string[]): Promise<[commit: string, Highest][]> {
  const { shared, changes } = await filesAcross(root, commits, [...KIND_FOLDERS, SHIPMENTS_FOLDER]);
  const numbered = [...shared.keys()].flatMap((path) => {
    const found = numberAt(path);
    return found ? { path, found } : [];
  });
  return Array.from(changes, ([commit, changed]) => {
    const highest = highestAmong([...changed].flatMap(([path, blob]) => (blob ? path : [])));
    for (const { path, found } of numbered) if (!changed.has(path)) raise(highest, found);
    return [commit, highest];
  });
}

/**
 * The highest number of each kind at the tips of all local and remote-tracking branches and at some `more` commits,
 * less the one that is checked out. Each is read once, so git is started only when some other branch has moved.
 */
export async function highestOnBranches(repository: Repository, more: readonly string[]): Promise<Highest> {
  const [tips, head] = [await branchTips(repository), await headCommit(repository.root)];
  const current = new Set([...tips.values(), ...more]);
  const commits = [...current].filter((commit) => commit !== head);
  if (commits.length === 0) return {};
  const [cacheFile, view] = [
    planCachePath({ ...repository, gitDir: repository.commonDir }, 'ids'),
    await viewOf(repository),
  ];
  const known = new Map(recall<[string, Highest][]>(cacheFile, view));
  const unread = commits.filter((commit) => !known.has(commit));
  if (unread.length > 0) {
    for (const [commit, highest] of await readHighest(repository.root, unread)) known.set(commit, highest);
    keep(
      cacheFile,
      view,
      [...known].filter(([at]) => current.has(at)),
    );
  }
  const all = commits.flatMap((commit) => Object.entries(known.get(commit) ?? {}) as [Numbered, number][]);
  return all.reduce(raise, {});
}
