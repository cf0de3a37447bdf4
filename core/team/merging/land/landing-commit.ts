import { subjectLine } from '../../../kernel/changes/message.ts';
import type { Context } from '../../../kernel/verbs/declaration.ts';
import type { Project } from '../../../model/project/project.ts';
import { refused } from '../../../platform/errors/aiwf-error.ts';
import { askGit, git } from '../../../platform/git/git.ts';
import { signsCommits } from '../../../platform/git/repository.ts';
import { eventParagraphs } from '../plan/events.ts';
import { choicesIn, type Remark } from '../plan/remarks.ts';
import { mergeTrees } from './merge-trees.ts';
import type { Branch, Work } from './work.ts';

export interface Landing {
  /** What the trunk is to be. */
  commit: string;
  how: 'fast-forward' | 'merge' | 'squash' | 'already';
  mended: Remark[];
}

const linesFrom = async (root: string, ...args: string[]): Promise<string[]> =>
  ((await askGit(root, args)) ?? '').split('\n').filter(Boolean);

/** The newest commit of the branch that the trunk has in a squash. That shows in no graph, but its message lists them. */
async function lastSquashed(root: string, trunk: Branch, work: Work): Promise<string | undefined> {
  const [listed, own] = await Promise.all([
    linesFrom(root, 'log', '--format=%b', '--basic-regexp', '--grep=^commit ', `${work.tip}..${trunk.tip}`, '--'),
    linesFrom(root, 'rev-list', '--topo-order', `${trunk.tip}..${work.tip}`, '--'),
  ]);
  const lines = new Set(listed);
  return own.find((hash) => lines.has(`commit ${hash}`));
}

/** The messages of some commits as `git merge --squash` lists them, which is how history finds each event again. */
async function joinedMessages(root: string, range: string[]): Promise<string> {
  const plain = ['--no-notes', '--no-decorate', '--no-abbrev-commit', '--no-expand-tabs', '--topo-order'];
  const log = await git(root, ['log', '--format=medium', '--date=default', ...plain, ...range, '--']);
  return `Squashed commit of the following:\n\n${log}`;
}

async function commitTree(root: string, tree: string, parents: string[], message: string): Promise<string> {
  const signs = await signsCommits(root);
  const args = ['commit-tree', ...(signs ? ['-S'] : []), ...parents.flatMap((parent) => ['-p', parent]), tree];
  return (await git(root, ['-c', 'i18n.commitEncoding=UTF-8', ...args], { input: message })).trim();
}

/** Makes the commit that lands a branch. No ref points at it yet. */
export async function landingCommit(
  project: Project,
  trunk: Branch,
  work: Work,
  { squash, ...identity }: { squash?: boolean } & Pick<Context, 'actor' | 'principal'>,
): Promise<Landing> {
  const { root, config } = project;
  const common = await linesFrom(root, 'merge-base', '--all', trunk.tip, work.tip);
  if (common.length === 0) {
    throw refused(
      `${work.name} and ${trunk.name} have no commit in common`,
      'In a shallow clone, run `git fetch --unshallow`',
    );
  }
  const squashed = await lastSquashed(root, trunk, work);
  const bases = squashed ? await linesFrom(root, 'merge-base', '--independent', squashed, ...common) : common;
  if (bases.includes(work.tip)) return { commit: trunk.tip, how: 'already', mended: [] };
  if (bases.includes(trunk.tip) && !squash) return { commit: work.tip, how: 'fast-forward', mended: [] };

  const { tree, plan } = await mergeTrees(project, trunk, work, bases);
  // Not in the form of a verb's subject, or history would take the whole message for one event.
  const subject = subjectLine(
    `${config.subjectPattern ? 'land' : 'Land'} ${work.id ?? work.name}`,
    config.subjectPattern,
  );
  const body = squash
    ? await joinedMessages(root, [work.tip, '--not', trunk.tip, ...bases])
    : `Merge ${work.name} into ${trunk.name}.\n`;
  const message = `${subject}\n\n${body}${await eventParagraphs(project, plan.renumbered, identity)}`;
  const commit = await commitTree(root, tree, squash ? [trunk.tip] : [trunk.tip, work.tip], message);
  return { commit, how: squash ? 'squash' : 'merge', mended: choicesIn(plan) };
}
