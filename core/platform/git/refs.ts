import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { remembered } from '../cache/cache-file.ts';
import { stampOf } from '../cache/stamps.ts';
import { askGit } from './git.ts';
import type { Repository } from './repository.ts';
import { looseRefs, storedRefs } from './shortcuts.ts';

export interface Ref {
  name: string;
  commit: string;
  tree: string;
  authoredAt: string;
  committedAt: string;
}

export const LOCAL = 'refs/heads/';
export const REMOTE = 'refs/remotes/';

/** Up to here, reading each ref's file costs less than keeping a cache of them. */
const FEW_FILES = 40;

/** Since 2.45 git writes `Z` for an offset of zero. */
export const withOffset = (isoDate: string): string => isoDate.replace(/Z$/, '+00:00');

async function describeRefs(root: string, prefixes: readonly string[], format: string): Promise<string[][]> {
  const output = await askGit(root, ['for-each-ref', `--format=${format}`, ...prefixes]);
  return (output ? output.split('\n') : []).map((line) => line.split(' '));
}

/** The refs under the given prefixes, by name. */
export async function listRefs(root: string, prefixes: string[]): Promise<Ref[]> {
  const format = '%(refname) %(objectname) %(tree) %(authordate:iso-strict) %(committerdate:iso-strict)';
  return (await describeRefs(root, prefixes, format)).map(
    ([name = '', commit = '', tree = '', authored = '', committed = '']) => ({
      name,
      commit,
      tree,
      authoredAt: withOffset(authored),
      committedAt: withOffset(committed),
    }),
  );
}

type Tips = Map<string, string>;

/** What `read` gave last time, if none of the files and folders that vouch for it has changed. */
async function whileUnchanged(cacheFile: string, witnesses: string[], read: () => Tips | Promise<Tips>): Promise<Tips> {
  const stamps = witnesses.map((path) => (existsSync(path) ? stampOf(path) : 'absent'));
  if (stamps.includes(undefined)) return read();
  return new Map(await remembered(cacheFile, stamps.join(), async () => [...(await read())]));
}

async function tipsUnder({ root, commonDir }: Repository, prefixes: string[], cache: string): Promise<Tips> {
  const cacheFile = join(commonDir, 'aiwf', `${cache}.cache`);
  const tables = join(commonDir, 'reftable/tables.list');
  if (existsSync(tables)) {
    return whileUnchanged(cacheFile, [tables], async () => {
      const refs = await describeRefs(root, prefixes, '%(refname) %(objectname) %(symref)');
      return new Map(refs.flatMap(([name = '', hash = '', target]) => (target ? [] : [[name, hash]])));
    });
  }
  const { folders, files } = looseRefs(commonDir, prefixes);
  if (files.length <= FEW_FILES) return storedRefs(commonDir, prefixes, files);
  // Git changes a ref by renaming a file, which shows in the times of its folder.
  const witnesses = ['packed-refs', ...folders].map((path) => join(commonDir, path));
  return whileUnchanged(cacheFile, witnesses, () =>
    storedRefs(commonDir, prefixes, looseRefs(commonDir, prefixes).files),
  );
}

/**
 * The commit of each local and remote-tracking branch, by its full name and in that order. Symbolic refs, such as
 * `origin/HEAD`, are left out. Git is started only under reftable, and there only after a ref has changed.
 */
export const branchTips = (repository: Repository): Promise<Map<string, string>> =>
  tipsUnder(repository, [LOCAL, REMOTE], 'branches');

/** What `git replace` has put in the place of other objects. */
export const replacements = (repository: Repository): Promise<Map<string, string>> =>
  tipsUnder(repository, [(process.env.GIT_REPLACE_REF_BASE ?? 'refs/replace').replace(/\/?$/, '/')], 'replacements');

/** The branch that a remote's `HEAD` names, as far as this clone knows. */
export async function remoteHead({ root, commonDir }: Repository, remote: string): Promise<string | undefined> {
  const name = `${REMOTE}${remote}/HEAD`;
  const mayExist = [name, 'reftable'].some((path) => existsSync(join(commonDir, path)));
  return mayExist ? askGit(root, ['symbolic-ref', '--quiet', name]) : undefined;
}

export const isBranchName = async (root: string, name: string): Promise<boolean> =>
  !name.startsWith('-') && (await askGit(root, ['check-ref-format', LOCAL + name])) !== undefined;
