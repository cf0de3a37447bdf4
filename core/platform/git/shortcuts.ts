import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

// Starting git costs about a fifth of a whole `aiwf list`. These read some of its answers from its files, for the
// ordinary layout only, and give nothing wherever git itself has to be asked.

interface GitFolders {
  top: string;
  gitDir: string;
  commonDir: string;
}

const HASH = /^[0-9a-f]{40}(?:[0-9a-f]{24})?$/;
const MOVES_THE_WORK_TREE = /^\s*(?:bare\s*(?!\s*=\s*false)|worktree|\[include)/im;

function contentOf(path: string): string {
  try {
    return readFileSync(path, 'utf8').trimEnd();
  } catch {
    return '';
  }
}

/** For a folder that is the top of a work tree, and ours. */
export function gitFoldersAt(folder: string): GitFolders | undefined {
  try {
    const top = realpathSync.native(folder);
    const dotGit = join(top, '.git');
    const linked = statSync(dotGit).isFile() ? /^gitdir: (.+)$/.exec(contentOf(dotGit))?.[1] : '.git';
    if (!linked) return undefined;
    const gitDir = realpathSync.native(resolve(top, linked));
    const commonDir = realpathSync.native(resolve(gitDir, contentOf(join(gitDir, 'commondir'))));
    const isOurs = [top, gitDir, join(gitDir, 'HEAD')].every((path) => statSync(path).uid === process.geteuid?.());
    const settings = readFileSync(join(commonDir, 'config'), 'utf8');
    return isOurs && !MOVES_THE_WORK_TREE.test(settings) ? { top, gitDir, commonDir } : undefined;
  } catch {
    return undefined;
  }
}

const BRANCH = /^refs\/(?:heads|remotes)(?:\/[^/.][^/]*)+$/;

const packedRefs = (commonDir: string): string => `${contentOf(join(commonDir, 'packed-refs'))}\n`;

function packedHash(folders: GitFolders, ref: string): string {
  const packed = packedRefs(folders.commonDir);
  const end = packed.indexOf(` ${ref}\n`);
  return end < 0 ? '' : packed.slice(packed.lastIndexOf('\n', end) + 1, end);
}

/** The commit of HEAD, or of a branch given by its full name, unless there is none or refs are kept in some other way. */
export function storedCommit(folders: GitFolders, name: string): string | undefined {
  const ref = name === 'HEAD' ? contentOf(join(folders.gitDir, name)).replace(/^ref: /, '') : name;
  if (!BRANCH.test(ref)) return name === 'HEAD' && HASH.test(ref) ? ref : undefined;
  return HASH.exec(contentOf(join(folders.commonDir, ref)) || packedHash(folders, ref))?.[0];
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The refs under some prefixes that have files of their own, and the folders that those are in. */
export function looseRefs(commonDir: string, prefixes: readonly string[]): { folders: string[]; files: string[] } {
  const [folders, files]: [string[], string[]] = [[...prefixes], []];
  for (const folder of folders) {
    for (const entry of entriesOf(join(commonDir, folder))) {
      if (entry.isDirectory()) folders.push(`${folder}${entry.name}/`);
      else if (!/^\.|\.lock$/.test(entry.name)) files.push(folder + entry.name);
    }
  }
  return { folders, files };
}

/** The hash of each ref under some prefixes, by name, less the symbolic ones. */
export function storedRefs(commonDir: string, prefixes: readonly string[], loose: string[]): Map<string, string> {
  // The loose ones first: one that is packed meanwhile is then found among the packed.
  const own = loose.map((name) => [name, contentOf(`${commonDir}/${name}`)] as const).filter(([, hash]) => hash);
  const text = packedRefs(commonDir);
  const lines = prefixes.some((prefix) => text.includes(prefix)) ? text.matchAll(/^([0-9a-f]+) (.+)$/gm) : [];
  const packed = Array.from(lines, ([, hash = '', name = '']) => [name, hash] as const);
  const refs = [...new Map([...packed, ...own])].filter(
    ([name, hash]) => HASH.test(hash) && prefixes.some((prefix) => name.startsWith(prefix)),
  );
  return new Map(refs.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The branch that is checked out. With reftable, HEAD names one that cannot exist. */
export const storedBranch = ({ gitDir }: Pick<GitFolders, 'gitDir'>): string | undefined =>
  /^ref: refs\/heads\/(?!\.invalid$)(.+)$/.exec(contentOf(join(gitDir, 'HEAD')))?.[1];
