import { constants, copyFileSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SEAL } from '../../platform/cache/cache-file.ts';
import { type Repository, statePath } from '../../platform/git/repository.ts';
import { BUILD } from '../../platform/version.ts';
import { type Database, openDatabase, select } from './database.ts';

// The index is never changed in place: a copy is updated and then takes its name. So nobody waits for a lock, and
// a process that is killed cannot leave half of a change.

const ABANDONED_AFTER_MS = 10 * 60_000;

export const indexPath = (repository: Repository): string =>
  statePath(repository, `index${encodeURIComponent(repository.prefix)}.sqlite`);

export const recall = (database: Database, key: string): string | undefined =>
  select<{ value: string }>(database, 'SELECT value FROM state WHERE key = ?', key)[0]?.value;

export function remember(database: Database, key: string, value: string): void {
  database.prepare('INSERT OR REPLACE INTO state VALUES (?, ?)').run(key, value);
}

interface StoredIndex {
  database: Database;
  wasReplaced(): boolean;
}

/** The index as it was left, unless it is missing, damaged or from another build. */
export function openStored(path: string): StoredIndex | undefined {
  let database: Database | undefined;
  try {
    const { mtimeMs, ino } = statSync(path);
    database = openDatabase(path, { readOnly: true });
    if (mtimeMs === SEAL.getTime() && recall(database, 'build') === BUILD)
      return { database, wasReplaced: () => statSync(path, { throwIfNoEntry: false })?.ino !== ino };
  } catch {}
  database?.close();
  return undefined;
}

function clearAbandonedDrafts(path: string): void {
  for (const name of readdirSync(dirname(path))) {
    const draft = join(dirname(path), name);
    const changedAt = name.startsWith(`${basename(path)}.`) && statSync(draft, { throwIfNoEntry: false })?.ctimeMs;
    if (changedAt && changedAt < Date.now() - ABANDONED_AFTER_MS) rmSync(draft, { force: true });
  }
}

interface DraftWork<T> {
  /** Whether to start from the stored index rather than from nothing. */
  copy: boolean;
  write(draft: Database): Promise<void>;
  read(draft: Database): T | Promise<T>;
}

/** Writes a private draft and reads it. However the reading ends, the draft then replaces the stored index. */
export async function withDraft<T>(path: string, { copy, write, read }: DraftWork<T>): Promise<T> {
  const draft = `${path}.${Math.random().toString(36).slice(2)}`;
  mkdirSync(dirname(path), { recursive: true });
  clearAbandonedDrafts(path);
  let database: Database | undefined;
  try {
    if (copy) copyFileSync(path, draft, constants.COPYFILE_FICLONE);
    database = openDatabase(draft);
    await write(database);
    try {
      return await read(database);
    } finally {
      utimesSync(draft, SEAL, SEAL);
      renameSync(draft, path);
    }
  } finally {
    database?.close();
    rmSync(draft, { force: true });
  }
}
