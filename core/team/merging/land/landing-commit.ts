import type { Project } from '../../../model/project/project.ts';
import { refused } from '../../../platform/errors/aiwf-error.ts';
import { askGit, git } from '../../../platform/git/git.ts';
import { choicesIn, type Remark } from '../plan/remarks.ts';
import { type Renumbering, withIds } from '../plan/renumber.ts';
import { mergeTrees } from './merge-trees.ts';
import type { Branch, Work } from './work.ts';

export interface Landing {
  /** What the trunk is to be. */
  commit: string;
  how: 'fast-forward' | 'merge' | 'squash' | 'already';
  mended: Remark[];
}

/** The messages of the branch as `git merge --squash` joins them, with the ids that their entities now have. */
async function joinedMessages(root: string, range: string, renumbered: readonly Renumbering[]): Promise<string> {
  const plain = ['--no-merges', '--no-notes', '--no-decorate', '--no-abbrev-commit', '--no-expand-tabs'];
  const log = await git(root, ['log', '--format=medium', '--date=default', ...plain, range, '--']);
  return withIds(log, new Map(renumbered.map(({ from, to }) => [from, to])));
}

async function commitTree(root: string, tree: string, parents: string[], message: string): Promise<string> {
  const signs = (await askGit(root, ['config', '--bool', 'commit.gpgSign'])) === 'true';
  const args = ['commit-tree', ...(signs ? ['-S'] : []), ...parents.flatMap((parent) => ['-p', parent]), tree];
  return (await git(root, ['-c', 'i18n.commitEncoding=UTF-8', ...args], { input: message })).trim();
}

/** Makes the commit that lands a branch. No ref points at it yet. `project` is the trunk's. */
export async function landingCommit(project: Project, trunk: Branch, work: Work, squash: boolean): Promise<Landing> {
  const { root } = project;
  const bases = (await askGit(root, ['merge-base', '--all', trunk.tip, work.tip]))?.split('\n');
  if (!bases)
    throw refused(
      `${work.name} and ${trunk.name} have no commit in common`,
      'In a shallow clone, run `git fetch --unshallow`',
    );
  const already: Landing = { commit: trunk.tip, how: 'already', mended: [] };
  if (bases.includes(work.tip)) return already;
  if (bases.includes(trunk.tip) && !squash) return { commit: work.tip, how: 'fast-forward', mended: [] };

  const { tree, plan } = await mergeTrees(project, trunk, work, bases);
  const subject = `aiwf land ${work.id ?? work.name}`;
  const mended = choicesIn(plan, plan.outcomes);
  if (!squash) {
    const body = [`Merge ${work.name} into ${trunk.name}.`, ...mended.map(({ path, note }) => `${path}: ${note}`)];
    return {
      commit: await commitTree(root, tree, [trunk.tip, work.tip], `${subject}\n\n${body.join('\n')}\n`),
      how: 'merge',
      mended,
    };
  }
  // A squash leaves no trace in the graph, but its message names the tip.
  const grep = ['rev-list', '--max-count=1', `--grep=^commit ${work.tip}$`, `${work.tip}..${trunk.tip}`, '--'];
  if (await askGit(root, grep)) return already;
  const events = await joinedMessages(root, `${trunk.tip}..${work.tip}`, plan.renumbered);
  const message = `${subject}\n\nSquashed commit of the following:\n\n${events}`;
  return { commit: await commitTree(root, tree, [trunk.tip], message), how: 'squash', mended };
}
