import { askGit } from './git.ts';

export interface Ref {
  name: string;
  commit: string;
  tree: string;
  authoredAt: string;
  committedAt: string;
}

export const LOCAL = 'refs/heads/';
export const REMOTE = 'refs/remotes/';

/** The refs under the given prefixes, by name. */
export async function listRefs(root: string, prefixes: string[]): Promise<Ref[]> {
  const format = '%(refname) %(objectname) %(tree) %(authordate:iso-strict) %(committerdate:iso-strict)';
  const output = await askGit(root, ['for-each-ref', `--format=${format}`, ...prefixes]);
  return (output ? output.split('\n') : []).map((line) => {
    const [name = '', commit = '', tree = '', authoredAt = '', committedAt = ''] = line.split(' ');
    return { name, commit, tree, authoredAt, committedAt };
  });
}
