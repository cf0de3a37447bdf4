import { join } from 'node:path';
import { bytesAt } from '../../kernel/writes/ledger.ts';
import { askGit } from '../../platform/git/git.ts';
import { headCommit, type Repository, resolveCommit } from '../../platform/git/repository.ts';
import type { Commits } from './sides.ts';

export interface UnfinishedMerge {
  name: 'merge' | 'rebase' | 'cherry-pick' | 'revert';
  step: Commits;
  /** In a rebase, all of the commits so far as one merge. */
  soFar?: Commits;
}

export interface FinishedMerge {
  commits: Commits;
  result: string;
}

export const joining = async (root: string, ours: string, theirs: string): Promise<Commits> => ({
  base: await askGit(root, ['merge-base', ours, theirs]),
  ours,
  theirs,
});

const stateOf = ({ gitDir }: Pick<Repository, 'gitDir'>, name: string): string | undefined =>
  bytesAt(join(gitDir, name))?.toString().trim();

/** One of the notes that git keeps on an unfinished rebase. */
export const rebaseState = (repository: Pick<Repository, 'gitDir'>, name: string): string | undefined =>
  stateOf(repository, `rebase-merge/${name}`) ?? stateOf(repository, `rebase-apply/${name}`);

export async function unfinishedMerge(repository: Repository): Promise<UnfinishedMerge | undefined> {
  const { root } = repository;
  const [ours, merged, replayed, picked, reverted] = await Promise.all(
    ['HEAD', 'MERGE_HEAD', 'REBASE_HEAD', 'CHERRY_PICK_HEAD', 'REVERT_HEAD'].map((name) => resolveCommit(root, name)),
  );
  if (!ours) return undefined;
  const parentOf = (commit: string): Promise<string | undefined> => resolveCommit(root, `${commit}^`);
  const onto = rebaseState(repository, 'onto');
  if (merged) return { name: 'merge', step: await joining(root, ours, merged) };
  if (replayed && onto) {
    const step = { base: await parentOf(replayed), ours, theirs: replayed };
    return { name: 'rebase', step, soFar: await joining(root, onto, replayed) };
  }
  if (picked) return { name: 'cherry-pick', step: { base: await parentOf(picked), ours, theirs: picked } };
  if (reverted) return { name: 'revert', step: { base: reverted, ours, theirs: await parentOf(reverted) } };
  // `git merge --squash` leaves nothing but its message, which names the newest commit first.
  const squashed = /^commit ([0-9a-f]{40,})/m.exec(stateOf(repository, 'SQUASH_MSG') ?? '')?.[1];
  return squashed ? { name: 'merge', step: await joining(root, ours, squashed) } : undefined;
}

/** Only the branch's reflog remembers a rebase: where it ended, on what, and one entry further down what it replaced. */
async function lastRebase(root: string): Promise<FinishedMerge | undefined> {
  const branch = await askGit(root, ['symbolic-ref', '--quiet', 'HEAD']);
  const log =
    branch && (await askGit(root, ['log', '--walk-reflogs', '--max-count=200', '--format=%H %gs', branch, '--']));
  const [, result, onto, replaced] =
    /^(\w+) (?:.*\(finish\)|.* finished): refs\/\S+ onto ([0-9a-f]{40,})\n(\w+)/m.exec(log ?? '') ?? [];
  return result && onto && replaced ? { commits: await joining(root, onto, replaced), result } : undefined;
}

async function lastMergeCommit(root: string): Promise<FinishedMerge | undefined> {
  const line = await askGit(root, [
    'rev-list',
    '--merges',
    '--first-parent',
    '--parents',
    '--max-count=1',
    'HEAD',
    '--',
  ]);
  const [result, ours, theirs] = line?.split(' ') ?? [];
  return result && ours && theirs ? { commits: await joining(root, ours, theirs), result } : undefined;
}

export const isAncestor = async (root: string, older: string, newer: string): Promise<boolean> =>
  (await askGit(root, ['merge-base', '--is-ancestor', older, newer])) !== undefined;

/** The newest merge or rebase that HEAD comes from. */
export async function finishedMerge({ root }: Repository): Promise<FinishedMerge | undefined> {
  const [head, merge, rebase] = await Promise.all([headCommit(root), lastMergeCommit(root), lastRebase(root)]);
  if (!head || !rebase || !(await isAncestor(root, rebase.result, head))) return merge;
  return merge && !(await isAncestor(root, merge.result, rebase.result)) ? merge : rebase;
}
