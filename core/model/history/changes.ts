import { diffMany, type FileDiff } from '../../platform/git/diffs.ts';
import type { Commit } from './commit.ts';

/**
 * What each commit changed against its first parent, by hash. Nothing is fetched, so a clone without the trees gives
 * nothing. Nor does a commit without a parent, which in a shallow clone would seem to add every file.
 */
export async function changesOf(
  root: string,
  commits: readonly Commit[],
  paths: readonly string[],
): Promise<Map<string, FileDiff[]>> {
  const pairs = [...new Map(commits.flatMap(({ hash, parents: [parent] }) => (parent ? [[hash, parent]] : [])))];
  const requests = pairs.map((pair) => pair.join(' '));
  const diffs = await diffMany(root, requests, { paths, offline: true }).catch(() => []);
  return new Map(pairs.map(([hash], index) => [hash, diffs[index] ?? []]));
}
