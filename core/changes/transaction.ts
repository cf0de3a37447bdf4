import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { replaceFile } from '../documents/replace-file.ts';
import { AiwfError } from '../errors/aiwf-error.ts';
import { type GitOptions, git, tryGit } from '../git/git.ts';
import { headCommit, type Repository, statePath } from '../git/repository.ts';
import type { Step } from './change.ts';
import { alteredSince, applyFiles, type FileJournal, planFiles, revertFiles } from './journal.ts';
import { COMMITTING, type Lock } from './lock.ts';
import { refuseStagedOverlap, refuseUnfinishedOperation } from './safe-moment.ts';
import { planIndexEdits, stage, stagedPaths, unstage, waitForIndex } from './staging.ts';

const JOURNALS_KEPT = 100;

/** Written before the first file changes, so that the next command can clear up after a kill. */
export interface Journal {
  /** Of the project, from the top of the work tree. */
  prefix: string;
  /** HEAD before the commit. */
  parent?: string;
  indexPaths: string[];
  files: FileJournal;
}

const journalPath = (repository: Repository): string => statePath(repository, 'journal');
const privateIndexPath = (repository: Repository): string => statePath(repository, 'index');
const keptJournalPath = (repository: Repository, commit: string): string => statePath(repository, `journals/${commit}`);

type StoredJournal = Journal & { writtenAt: number };

function readJournalAt(path: string): StoredJournal | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && { ...JSON.parse(readFileSync(path, 'utf8')), writtenAt: stats.mtimeMs };
}

export const openJournal = (repository: Repository): StoredJournal | undefined =>
  readJournalAt(journalPath(repository));

/** The journal of a recent commit, which knows what its files held before, uncommitted edits included. */
export const journalOf = (repository: Repository, commit: string): StoredJournal | undefined =>
  readJournalAt(keptJournalPath(repository, commit));

export const writeJournal = (repository: Repository, journal: Journal): void =>
  void replaceFile(journalPath(repository), JSON.stringify(journal));

/** Ends a transaction. The journal of one that made a commit is kept, for `undo`. */
export function closeJournal(repository: Repository, commit?: string): void {
  if (!commit) {
    rmSync(journalPath(repository), { force: true });
    return;
  }
  const folder = dirname(keptJournalPath(repository, commit));
  mkdirSync(folder, { recursive: true });
  renameSync(journalPath(repository), keptJournalPath(repository, commit));
  const kept = readdirSync(folder).map((name) => join(folder, name));
  if (kept.length <= JOURNALS_KEPT * 2) return;
  const oldestFirst = kept.map((path) => ({ path, time: statSync(path).mtimeMs })).sort((a, b) => a.time - b.time);
  for (const { path } of oldestFirst.slice(0, -JOURNALS_KEPT)) rmSync(path);
}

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
  const [original, copy] = [join(repository.gitDir, 'index'), privateIndexPath(repository)];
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
  const args = ['commit', '--quiet', '--allow-empty', '--cleanup=whitespace', '--file=-'];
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
  const own: GitOptions = { ...shared, env: { GIT_INDEX_FILE: copyIndex(repository) } };
  const [parent, staged, edits] = await Promise.all([
    headCommit(root),
    stagedPaths(repository, own),
    planIndexEdits(repository, step),
  ]);
  refuseStagedOverlap(repository, staged, step);
  if (staged.length > 0) await git(top, ['read-tree', ...(parent ? ['--reset', parent] : ['--empty'])], own);

  const journal: Journal = { prefix, parent, indexPaths: edits.paths, files: planFiles(root, step) };
  writeJournal(repository, journal);
  try {
    applyFiles(root, journal.files);
    // Both must have ended before any rollback starts.
    for (const outcome of await Promise.allSettled([stage(repository, edits, own), stage(repository, edits, shared)])) {
      if (outcome.status === 'rejected') throw outcome.reason;
    }
    await gitCommit(repository, message, own);
  } catch (error) {
    // If git was interrupted after making the commit, or the rollback fails too, the journal stays for the next command.
    if ((await headCommit(root)) === parent)
      await rollBack(repository, journal, lock, { everything: true }).catch(() => {});
    throw error;
  }

  // A hook may have reformatted what it committed, and moved files have lost their stat data in the index.
  const outdated =
    edits.moved.length > 0 ? edits.paths : alteredSince(root, journal.files).map((path) => prefix + path);
  const [commit = ''] = await Promise.all([headCommit(root), unstage(repository, outdated, shared).catch(() => {})]);
  closeJournal(repository, commit);
  return commit;
}
