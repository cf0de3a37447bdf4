import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { type Database, openDatabase } from './database.ts';
import { indexPath, openStored, recall, withDraft } from './index-file.ts';
import type { Snapshot } from './snapshot.ts';

type Reader<T> = (index: Database) => T | Promise<T>;

const update = async (database: Database, snapshot: Snapshot): Promise<void> =>
  (await import('./update.ts')).update(database, snapshot);

function fromDraft<T>(path: string, copy: boolean, snapshot: Snapshot, read: Reader<T>): Promise<T> {
  return withDraft(path, { copy, write: (draft) => update(draft, snapshot), read });
}

async function fromStored<T>(path: string, snapshot: Snapshot, read: Reader<T>): Promise<T> {
  const stored = openStored(path);
  try {
    if (stored && recall(stored.database, 'fingerprint') === snapshot.fingerprint) {
      const answer = await read(stored.database);
      // A query opens the file again by its name, and may have found another process's work there.
      if (!stored.wasReplaced()) return answer;
    }
  } finally {
    stored?.database.close();
  }
  return fromDraft(path, stored !== undefined, snapshot, read);
}

async function fromMemory<T>(snapshot: Snapshot, read: Reader<T>): Promise<T> {
  const database = openDatabase(':memory:');
  try {
    await update(database, snapshot);
    return await read(database);
  } finally {
    database.close();
  }
}

/** Reads an index that matches the snapshot: the stored one if it can, else a new one, else one in memory. */
export function withIndex<T>(snapshot: Snapshot, read: Reader<T>, { rebuild = false } = {}): Promise<T> {
  if (!snapshot.repository) return fromMemory(snapshot, read);
  const path = indexPath(snapshot.repository);
  const rebuilt = (): Promise<T> => fromDraft(path, false, snapshot, read);
  const failing = (next: () => Promise<T>) => (error: unknown) => {
    // Our own errors are about the request. Any other is SQLite's or the disk's, and so about the index.
    if (error instanceof AiwfError) throw error;
    return next();
  };
  const onDisk = rebuild ? rebuilt() : fromStored(path, snapshot, read).catch(failing(rebuilt));
  return onDisk.catch(failing(() => fromMemory(snapshot, read)));
}
