import { isInside } from '../../../model/entities/paths.ts';
import { CONFIG_FILE } from '../../../model/project/config.ts';
import { PROJECT_FOLDERS } from '../../../model/project/layout.ts';
import { readBlobs } from '../../../platform/git/blobs.ts';
import { type GitOptions, git, nulSeparated } from '../../../platform/git/git.ts';
import type { Repository } from '../../../platform/git/repository.ts';
import { listTree, type TreeEntry } from '../../../platform/git/trees.ts';
import { plainText } from '../document/text.ts';

/** The stage is 0 unless the file is unmerged. */
export type IndexEntry = TreeEntry & { stage: number };

/** A file on its way through a merge. */
export interface Version {
  path: string;
  mode: string;
  /** Absent where it is not UTF-8 text, which is then only carried along. */
  text?: string;
  /** As it was read. */
  stored: TreeEntry & { text?: string };
}

export const PLAN_PATHS: readonly string[] = [CONFIG_FILE, ...PROJECT_FOLDERS];

export const isInPlan = (path: string): boolean => PLAN_PATHS.some((each) => isInside(path, each));

/** The plan's files in a commit or tree, by path. Without one there are none. */
export async function listPlan({ root }: Repository, tree: string | undefined): Promise<Map<string, TreeEntry>> {
  const entries = tree ? await listTree(root, tree, PLAN_PATHS) : [];
  return new Map(entries.map((entry) => [entry.path, entry]));
}

/** All of an index. A path outside the project starts with `../`. */
export async function listIndex({ top, prefix }: Repository, options?: GitOptions): Promise<IndexEntry[]> {
  const up = prefix.replace(/[^/]+/g, '..');
  return nulSeparated(await git(top, ['ls-files', '--stage', '-z'], options)).map((line) => {
    const [, mode = '', blob = '', stage, path = ''] = /^(\d+) (\w+) (\d)\t(.*)$/s.exec(line) ?? [];
    return { path: path.startsWith(prefix) ? path.slice(prefix.length) : up + path, mode, blob, stage: Number(stage) };
  });
}

/** Takes paths out of an index, at every stage, and then puts entries in. */
export async function editIndex(
  { top, prefix }: Repository,
  removed: readonly TreeEntry[],
  added: readonly (TreeEntry & { stage?: number })[],
  options?: GitOptions,
): Promise<void> {
  const lines = [
    ...removed.map(({ path, blob }) => `0 ${blob}\t${prefix}${path}\0`),
    ...added.map(({ path, mode, blob, stage = 0 }) => `${mode} ${blob} ${stage}\t${prefix}${path}\0`),
  ];
  if (lines.length > 0) await git(top, ['update-index', '-z', '--index-info'], { ...options, input: lines.join('') });
}

export async function readVersions({ root }: Repository, entries: readonly TreeEntry[]): Promise<Version[]> {
  const blobs = await readBlobs(
    root,
    entries.map(({ blob }) => blob),
  );
  return entries.map(({ path, mode, blob }) => {
    const text = mode.startsWith('100') ? plainText(blobs.get(blob)) : undefined;
    return { path, mode, text, stored: { path, mode, blob, text } };
  });
}

export async function storeVersion({ root }: Repository, version: Version): Promise<TreeEntry> {
  const { path, mode, text, stored } = version;
  const blob =
    text !== stored.text ? (await git(root, ['hash-object', '-w', '--stdin'], { input: text })).trim() : stored.blob;
  return { path, mode, blob };
}

export const isAsStored = ({ path, text, stored }: Version): boolean => path === stored.path && text === stored.text;

export const haveSameContent = (a: Version | undefined, b: Version | undefined): boolean =>
  a?.text === b?.text && (a?.text !== undefined || a?.stored.blob === b?.stored.blob);
