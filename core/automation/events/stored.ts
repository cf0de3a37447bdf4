import { KIND_FOLDERS } from '../../model/entities/kinds.ts';
import { changesOf } from '../../model/history/changes.ts';
import type { Commit } from '../../model/history/commit.ts';
import { SHIPMENTS_FOLDER } from '../../model/project/layout.ts';
import { parseBytes } from '../../model/project/parse-file.ts';
import { readBlobs } from '../../platform/git/blobs.ts';
import { holdsItems, type Item, itemsIn, type StatusChange, statusChanges } from './statuses.ts';

interface Version {
  commit: string;
  paths: readonly string[];
}

/** For each version, the items in those files as that commit has them. One git process reads them all. */
export async function storedItems(root: string, versions: readonly Version[]): Promise<Item[][]> {
  const blobs = await readBlobs(
    root,
    versions.flatMap(({ commit, paths }) => paths.map((path) => `${commit}:./${path}`)),
  );
  return versions.map(({ commit, paths }) =>
    paths.flatMap((path) => {
      const bytes = blobs.get(`${commit}:./${path}`);
      return bytes ? itemsIn(parseBytes(path, bytes)) : [];
    }),
  );
}

/** By hash, what each commit did to statuses. */
export async function statusChangesIn(root: string, commits: readonly Commit[]): Promise<Map<string, StatusChange[]>> {
  const diffs = [...(await changesOf(root, commits, [...KIND_FOLDERS, SHIPMENTS_FOLDER]))];
  const versions = diffs.flatMap(([hash, files]) => {
    const paths = files.map(({ path }) => path).filter(holdsItems);
    return [`${hash}^`, hash].map((commit) => ({ commit, paths }));
  });
  const items = await storedItems(root, versions);
  return new Map(diffs.map(([hash], at) => [hash, statusChanges(items[2 * at] ?? [], items[2 * at + 1] ?? [])]));
}
