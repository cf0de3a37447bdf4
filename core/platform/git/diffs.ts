import { git, nulSeparated } from './git.ts';

export interface FileDiff {
  /** Git's letter: added, modified, deleted, renamed or changed in type. */
  status: string;
  /** From the project's root. A renamed file has its new path here. */
  path: string;
  renamedFrom?: string;
  blob: string;
}

/** In a partial clone, makes git fail rather than fetch what it lacks. Older gits know only the second. */
export const NO_FETCHING = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };

const RAW_ENTRY = /([0-9a-f]+(?: [0-9a-f]+)?)[\n\0]|:\d+ \d+ \w+ (\w+) (?:([RC])\d*\0([^\0]*)|(\w))\0([^\0]*)\0/gy;

/**
 * Many diffs from one git process. A request is `<commit>`, `<commit> <parent>` or `<tree> <tree>`, in full hashes.
 * The answers come in the order of the requests.
 */
export async function diffMany(
  root: string,
  requests: readonly string[],
  { paths, renames = false, offline = false }: { paths: readonly string[]; renames?: boolean; offline?: boolean },
): Promise<FileDiff[][]> {
  if (requests.length === 0) return [];
  const flags = ['--stdin', '-r', '-z', '--root', '--always', '--relative', renames ? '-M' : '--no-renames'];
  const output = await git(root, ['diff-tree', ...flags, '--', ...paths], {
    input: `${requests.join('\n')}\n`,
    env: offline ? NO_FETCHING : undefined,
  });
  const answers: FileDiff[][] = [];
  for (const [, header, blob = '', paired, renamedFrom, status = '', path = ''] of output.matchAll(RAW_ENTRY)) {
    if (header) answers.push([]);
    else answers.at(-1)?.push({ status: paired ?? status, path, renamedFrom, blob });
  }
  return answers;
}

/** The paths, from the top, that one commit changes, or that differ between two. */
export const changedPaths = async (top: string, ...commits: string[]): Promise<string[]> =>
  nulSeparated(
    await git(top, [
      'diff-tree',
      '-r',
      '-z',
      '--root',
      '--name-only',
      '--no-commit-id',
      '--no-renames',
      ...commits,
      '--',
    ]),
  );
