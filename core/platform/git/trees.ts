import { diffMany, NO_FETCHING } from './diffs.ts';
import { askGit, type GitOptions, git, nulSeparated } from './git.ts';

export interface TreeEntry {
  /** From the folder that git was run in. */
  path: string;
  mode: string;
  blob: string;
}

/** The files under some paths in a commit or tree. */
export async function listTree(
  root: string,
  tree: string,
  paths: readonly string[],
  options?: GitOptions,
): Promise<TreeEntry[]> {
  return nulSeparated(await git(root, ['ls-tree', '-r', '-z', tree, '--', ...paths], options)).map((line) => {
    const [, mode = '', blob = '', path = ''] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(line) ?? [];
    return { path, mode, blob };
  });
}

export interface FilesAcross {
  /** The blob at each path in one of the commits. */
  shared: Map<string, string>;
  /** For each commit that could be read, where it differs from that one. A file that it lacks has no blob. */
  changes: Map<string, Map<string, string | undefined>>;
}

async function read(root: string, commits: readonly string[], paths: readonly string[]): Promise<FilesAcross> {
  const [base] = commits;
  if (!base) return { shared: new Map(), changes: new Map() };
  const requests = commits.length > 1 ? commits.map((commit) => `${commit} ${base}`) : [];
  const [listing, diffs] = await Promise.all([
    listTree(root, base, paths, { env: NO_FETCHING }),
    diffMany(root, requests, { paths, offline: true }),
  ]);
  if (diffs.length < requests.length) throw new Error('git passed over a commit');
  const shared = listing.map(({ path, blob }) => [path, blob] as const);
  const changesAt = (index: number): Map<string, string | undefined> =>
    new Map(diffs[index]?.map(({ path, blob, status }) => [path, status === 'D' ? undefined : blob]));
  return { shared: new Map(shared), changes: new Map(commits.map((commit, index) => [commit, changesAt(index)])) };
}

/** Of some commits, those whose tree this clone has. A broken ref names no commit, and a treeless clone lacks trees. */
async function readable(root: string, commits: readonly string[]): Promise<string[]> {
  const options = (lines: readonly string[]) => ({ input: `${lines.join('\n')}\n`, env: NO_FETCHING });
  const objects = ['--objects', '--no-walk', '--ignore-missing', '--missing=print', '--filter=blob:none', '--stdin'];
  const [found, pairs] = await Promise.all([
    askGit(root, ['rev-list', ...objects], options(commits)),
    askGit(root, ['log', '--no-walk', '--ignore-missing', '--format=%H %T', '--stdin'], options(commits)),
  ]);
  const present = new Set(found?.match(/^\w+/gm));
  return (pairs?.split('\n') ?? []).flatMap((pair) => {
    const [commit = '', tree = ''] = pair.split(' ');
    return present.has(tree) ? commit : [];
  });
}

/** The files under some paths in each of many commits, from two processes. Nothing is fetched. */
export const filesAcross = (root: string, commits: readonly string[], paths: readonly string[]): Promise<FilesAcross> =>
  read(root, commits, paths)
    .catch(async () => read(root, await readable(root, commits), paths))
    .catch(() => read(root, [], paths));
