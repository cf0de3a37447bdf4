import { readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { replaceFile } from '../../platform/documents/replace-file.ts';
import { makeFolder } from '../../platform/documents/shared-folder.ts';
import { type Repository, statePath } from '../../platform/git/repository.ts';
import type { FileJournal } from './journal.ts';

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
const keptJournalPath = (repository: Repository, commit: string): string => statePath(repository, `journals/${commit}`);

type StoredJournal = Journal & { writtenAt: number };

/** A journal is not flushed, so a power cut can leave one empty. That counts as none. */
function readJournalAt(path: string): StoredJournal | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  try {
    return stats && { ...JSON.parse(readFileSync(path, 'utf8')), writtenAt: stats.mtimeMs };
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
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
  makeFolder(folder);
  renameSync(journalPath(repository), keptJournalPath(repository, commit));
  const kept = readdirSync(folder).map((name) => join(folder, name));
  if (kept.length <= JOURNALS_KEPT * 2) return;
  const oldestFirst = kept.map((path) => ({ path, time: statSync(path).mtimeMs })).sort((a, b) => a.time - b.time);
  for (const { path } of oldestFirst.slice(0, -JOURNALS_KEPT)) rmSync(path);
}
