import { replaceFile } from '../../platform/documents/replace-file.ts';
import { git } from '../../platform/git/git.ts';
import { type Repository, statePath } from '../../platform/git/repository.ts';
import { applyFiles, type FileJournal, removeEmptyFolders } from './journal.ts';
import { closeJournal, type Journal, writeJournal } from './journal-store.ts';
import type { Lock } from './lock.ts';
import { refuseOverlooked, refuseUnfinishedOperation } from './safe-moment.ts';
import { unstage, waitForIndex } from './staging.ts';
import { rollBack } from './transaction.ts';

/** One step of the branch, back over a commit or forward onto it, with that commit's files. */
export interface Travel {
  commit: string;
  /** Absent for a repository's first commit. */
  parent?: string;
  direction: 'undo' | 'redo';
  /** Those that the commit changes, from the top of the work tree. */
  paths: string[];
  files: FileJournal;
}

/** Holds the hash of the commit that was last taken back to arrive at `parent`. */
export const undonePath = (repository: Repository, parent = 'start'): string =>
  statePath(repository, `undone/${parent}`);

/** Moves the branch and the files together, or neither, under the same journal as a commit. */
export async function travel(
  repository: Repository,
  lock: Lock,
  { commit, parent, direction, paths, files }: Travel,
): Promise<string> {
  const { root, prefix } = repository;
  await refuseUnfinishedOperation(repository);
  await waitForIndex(repository);
  await refuseOverlooked(repository, files);
  const [from, to] = direction === 'undo' ? [commit, parent] : [parent, commit];
  const options = { holding: lock.descriptor, detached: true };
  const journal: Journal = { prefix, parent: from, indexPaths: paths, files };
  lock.confirm();
  replaceFile(undonePath(repository, parent), commit);
  writeJournal(repository, journal);
  try {
    applyFiles(root, files);
    await git(
      root,
      ['update-ref', '-m', `aiwf ${direction}`, ...(to ? ['HEAD', to] : ['-d', 'HEAD']), from ?? ''],
      options,
    );
  } catch (error) {
    await rollBack(repository, journal, lock).catch(() => {});
    throw error;
  }
  await unstage(repository, paths, options);
  removeEmptyFolders(root, [...files.moves.map((move) => move.from), ...files.writes.map(({ path }) => path)]);
  closeJournal(repository);
  return commit;
}
