import { copyFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { makeFolder } from '../../platform/documents/shared-folder.ts';
import { diffMany } from '../../platform/git/diffs.ts';
import { type GitOptions, git } from '../../platform/git/git.ts';
import { certainlyUntouchedSinceCommit } from '../../platform/git/index-file.ts';
import { headCommit, type Repository, statePath } from '../../platform/git/repository.ts';
import { editedAmong } from '../../platform/git/status.ts';
import type { Step } from './change.ts';
import { gitCommit, refuseLostTrailers } from './git-commit.ts';
import { alteredSince, applyFiles, contentAt, planFiles, revertFiles } from './journal.ts';
import { closeJournal, type Journal, writeJournal } from './journal-store.ts';
import type { Lock } from './lock.ts';
import { refuseMovedHead, refuseOverlooked, refuseStagedOverlap, refuseUnfinishedOperation } from './safe-moment.ts';
import { type IndexEdits, planIndexEdits, stagedPaths, stageInBoth, unstage, waitForIndex } from './staging.ts';

export async function rollBack(
  repository: Repository,
  journal: Journal,
  lock: Lock,
  { everything = false } = {},
): Promise<void> {
  revertFiles(join(repository.top, journal.prefix), journal.files, { everything });
  await unstage(repository, journal.indexPaths, { holding: lock.descriptor });
  closeJournal(repository);
}

/** The commit is made from a copy of the index, so that whatever else the user has staged stays out of it. */
function copyIndex(repository: Repository): string {
  const [original, copy] = [join(repository.gitDir, 'index'), statePath(repository, 'index')];
  makeFolder(dirname(copy));
  for (const leftover of [copy, `${copy}.lock`]) rmSync(leftover, { force: true });
  const stats = statSync(original, { throwIfNoEntry: false });
  if (stats) {
    copyFileSync(original, copy);
    // Git distrusts entries as new as the index itself, and a fresh copy would look newer than all of them.
    utimesSync(copy, stats.atime, stats.mtime);
  }
  return copy;
}

/**
 * Brings the user's index and the journal up to what the hooks made of a commit. Gives whether the journal still tells
 * how to undo and redo it.
 */
async function followHooks(
  repository: Repository,
  commit: string,
  { files }: Journal,
  { edits, staged, hooksStaged }: { edits: IndexEdits; staged: readonly string[]; hooksStaged: boolean },
  options: GitOptions,
): Promise<boolean> {
  const { root, top } = repository;
  if (!hooksStaged) {
    // Moved files have lost their stat data in the index.
    if (edits.moved.length > 0) await unstage(repository, edits.paths, options);
    return true;
  }
  // Unless the user's index learns of a file that a hook added, their next commit would take it out again.
  const [committed = []] = await diffMany(top, [commit], { paths: [] });
  const theirs = new Set(staged);
  const paths = new Set([...edits.paths, ...committed.map(({ path }) => path).filter((path) => !theirs.has(path))]);
  await unstage(repository, [...paths], options);

  const altered = alteredSince(root, files);
  const uncommitted = await editedAmong(root, altered);
  for (const write of files.writes)
    if (altered.includes(write.path) && !uncommitted.includes(write.path))
      write.after = contentAt(join(root, write.path));
  const [moved, written] = [new Set(edits.moved.map((line) => line.replace(/^\d+ /, ''))), new Set(edits.written)];
  return committed.every(
    ({ status, path, blob }) => status === 'D' || written.has(path) || moved.has(`${blob}\t${path}`),
  );
}

/** Makes one commit, or leaves files and index as they were. Gives the commit's hash. */
export async function transact(repository: Repository, lock: Lock, step: Step, message: string): Promise<string> {
  const { root, top, prefix } = repository;
  await refuseUnfinishedOperation(repository);
  await waitForIndex(repository);
  const shared: GitOptions = { holding: lock.descriptor };
  const ownIndex = copyIndex(repository);
  const own: GitOptions = { ...shared, env: { GIT_INDEX_FILE: ownIndex } };
  const [parent, staged, edits] = await Promise.all([
    headCommit(root),
    stagedPaths(repository, own),
    planIndexEdits(repository, step),
    refuseOverlooked(repository, step),
  ]);
  refuseStagedOverlap(repository, staged, step);
  if (staged.length > 0) await git(top, ['read-tree', ...(parent ? ['--reset', parent] : ['--empty'])], own);

  const journal: Journal = { prefix, parent, indexPaths: edits.paths, files: planFiles(root, step) };
  lock.confirm();
  writeJournal(repository, journal);
  try {
    applyFiles(root, journal.files);
    await stageInBoth(repository, edits, own, shared);
    await refuseMovedHead(repository, parent);
    await gitCommit(repository, message, own);
    await refuseLostTrailers(repository, message, parent, shared);
  } catch (error) {
    // If git was interrupted after making the commit, or the rollback fails too, the journal stays for recovery.
    if ((await headCommit(root)) === parent)
      await rollBack(repository, journal, lock, { everything: true }).catch(() => {});
    throw error;
  }

  const commit = (await headCommit(root)) ?? '';
  const outcome = { edits, staged, hooksStaged: !certainlyUntouchedSinceCommit(ownIndex) };
  const isWhole = await followHooks(repository, commit, journal, outcome, shared).catch(() => true);
  if (outcome.hooksStaged) writeJournal(repository, journal);
  closeJournal(repository, isWhole ? commit : undefined);
  return commit;
}
