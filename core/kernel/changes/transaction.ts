import { copyFileSync, mkdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { changedPaths } from '../../platform/git/diffs.ts';
import { type GitOptions, git, tryGit } from '../../platform/git/git.ts';
import { certainlyUntouchedSinceCommit } from '../../platform/git/index-file.ts';
import { headCommit, type Repository, statePath } from '../../platform/git/repository.ts';
import type { Step } from './change.ts';
import { alteredSince, applyFiles, planFiles, revertFiles } from './journal.ts';
import { closeJournal, type Journal, writeJournal } from './journal-store.ts';
import { COMMITTING, type Lock } from './lock.ts';
import { refuseMovedHead, refuseOverlooked, refuseStagedOverlap, refuseUnfinishedOperation } from './safe-moment.ts';
import { planIndexEdits, stagedPaths, stageInBoth, unstage, waitForIndex } from './staging.ts';

export async function rollBack(
  repository: Repository,
  journal: Journal,
  lock: Lock,
  { everything = false } = {},
): Promise<void> {
  revertFiles(join(repository.top, journal.prefix), journal.files, { everything });
  await unstage(repository, journal.indexPaths, { onSpawn: lock.shareWith });
  closeJournal(repository);
}

/** The commit is made from a copy of the index, so that whatever else the user has staged stays out of it. */
function copyIndex(repository: Repository): string {
  const [original, copy] = [join(repository.gitDir, 'index'), statePath(repository, 'index')];
  mkdirSync(dirname(copy), { recursive: true });
  for (const leftover of [copy, `${copy}.lock`]) rmSync(leftover, { force: true });
  const stats = statSync(original, { throwIfNoEntry: false });
  if (stats) {
    copyFileSync(original, copy);
    // Git distrusts entries as new as the index itself, and a fresh copy would look newer than all of them.
    utimesSync(copy, stats.atime, stats.mtime);
  }
  return copy;
}

async function gitCommit(repository: Repository, message: string, { env, onSpawn }: GitOptions): Promise<void> {
  const args = [
    '-c',
    'i18n.commitEncoding=UTF-8',
    'commit',
    '--quiet',
    '--allow-empty',
    '--cleanup=whitespace',
    '--file=-',
  ];
  const options = { input: message, runsHooks: true, onSpawn, env: { ...env, [COMMITTING]: repository.commonDir } };
  const { ok, stdout, stderr } = await tryGit(repository.top, args, options);
  if (ok) return;
  const output = `${stdout}${stderr}`.trim();
  throw new AiwfError(
    'SYSTEM.GIT.COMMIT_FAILED',
    `git did not make the commit${output ? `:\n${output}` : ', and a hook may have refused it in silence'}`,
    {
      hint: 'Nothing was changed. Mend what git or its hook reports, then try again',
    },
  );
}

/** Makes one commit, or leaves files and index as they were. Gives the commit's hash. */
export async function transact(repository: Repository, lock: Lock, step: Step, message: string): Promise<string> {
  const { root, top, prefix } = repository;
  refuseUnfinishedOperation(repository);
  await waitForIndex(repository);
  const shared: GitOptions = { onSpawn: lock.shareWith };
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
  writeJournal(repository, journal);
  try {
    applyFiles(root, journal.files);
    await stageInBoth(repository, edits, own, shared);
    await refuseMovedHead(repository, parent);
    await gitCommit(repository, message, own);
  } catch (error) {
    // If git was interrupted after making the commit, or the rollback fails too, the journal stays for recovery.
    if ((await headCommit(root)) === parent)
      await rollBack(repository, journal, lock, { everything: true }).catch(() => {});
    throw error;
  }

  // A hook may have reformatted what it committed, and moved files have lost their stat data in the index.
  const outdated =
    edits.moved.length > 0 ? edits.paths : alteredSince(root, journal.files).map((path) => prefix + path);
  const commit = (await headCommit(root)) ?? '';
  // It may also have added files. Unless the user's index learns of them, their next commit would take them out again.
  const committed = certainlyUntouchedSinceCommit(ownIndex) ? [] : await changedPaths(top, commit);
  const known = new Set([...staged, ...edits.paths]);
  await unstage(repository, [...outdated, ...committed.filter((path) => !known.has(path))], shared).catch(() => {});
  closeJournal(repository, commit);
  return commit;
}
