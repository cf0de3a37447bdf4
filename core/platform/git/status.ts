import { askGit, git, nulSeparated } from './git.ts';
import type { Repository } from './repository.ts';

export interface UncommittedFile {
  /** From the top of the work tree. */
  path: string;
  staged: boolean;
}

/** What differs from HEAD under the project's root, or under some `paths` of it, untracked files included. */
export async function uncommittedFiles(
  { root }: Pick<Repository, 'root'>,
  paths: readonly string[] = ['.'],
): Promise<UncommittedFile[]> {
  const output = await git(root, [
    'status',
    '--porcelain',
    '-z',
    '--no-renames',
    '--untracked-files=all',
    '--',
    ...paths,
  ]);
  return nulSeparated(output).map((entry) => ({ path: entry.slice(3), staged: !' ?'.includes(entry.charAt(0)) }));
}

const MOST_PATHSPECS = 200;

/** Those of these files, from the root, that are untracked or differ from the index. */
export async function editedAmong(root: string, paths: readonly string[]): Promise<string[]> {
  if (paths.length === 0) return [];
  const named = paths.length > MOST_PATHSPECS ? new Set(paths.map((path) => path.replace(/\/.*/s, ''))) : paths;
  const edited = new Set(
    nulSeparated(await askGit(root, ['ls-files', '-z', '--modified', '--others', '--', ...named])),
  );
  return paths.filter((path) => edited.has(path));
}
