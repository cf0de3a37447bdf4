import { git, nulSeparated } from './git.ts';
import type { Repository } from './repository.ts';

export interface UncommittedFile {
  /** From the top of the work tree. */
  path: string;
  staged: boolean;
}

/** What differs from HEAD under the project's root, untracked files included. */
export async function uncommittedFiles({ root }: Repository): Promise<UncommittedFile[]> {
  const output = await git(root, ['status', '--porcelain', '-z', '--no-renames', '--untracked-files=all', '--', '.']);
  return nulSeparated(output).map((entry) => ({ path: entry.slice(3), staged: !' ?'.includes(entry.charAt(0)) }));
}
