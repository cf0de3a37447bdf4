import { diffMany } from '../../platform/git/diffs.ts';
import { askGit } from '../../platform/git/git.ts';
import type { CodeBase } from './code-base.ts';

const LONGEST_CHAIN = 20;

async function stagedRename(top: string, file: string): Promise<string | undefined> {
  const output = await askGit(top, ['diff', '--cached', '--name-status', '-z', '-M', '--diff-filter=R']);
  return [...(output ?? '').matchAll(/R\d*\0([^\0]*)\0([^\0]*)\0/g)].find(([, from]) => from === file)?.[2];
}

async function committedRename(top: string, file: string): Promise<string | undefined> {
  const commit = await askGit(top, ['log', '-1', '--format=%H', '--no-renames', '--diff-filter=D', '--', file]);
  const [diffs] = await diffMany(top, commit ? [commit] : [], { paths: [], renames: true });
  return diffs?.find(({ renamedFrom }) => renamedFrom === file)?.path;
}

/** Where a file that is gone has got to, if git sees it as renamed. */
export async function renamedTo(code: CodeBase, file: string): Promise<string | undefined> {
  const { top } = code.repository;
  let path: string | undefined = file;
  for (let step = 0; path && step < LONGEST_CHAIN; step += 1) {
    path = (await stagedRename(top, path)) ?? (await committedRename(top, path));
    if (path && code.has(path)) return path;
  }
  return undefined;
}
