import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { AiwfError, errnoOf } from '../../platform/errors/aiwf-error.ts';
import { planFiles } from '../changes/journal.ts';

/** One thing that set-up did, or in a dry run would do. */
export interface LedgerRow {
  action: 'created' | 'preserved' | 'updated' | 'skipped' | 'removed' | 'migrated';
  path: string;
  note?: string;
}

export interface Ledger {
  steps: LedgerRow[];
  /** The hooks that could not be installed, because their name and its `.local` are both taken. */
  collisions: string[];
  /** Where the hooks are not ours to write: what the team has to add to its own. */
  lines_to_add?: string[];
  dry_run?: boolean;
}

export interface Destination {
  root: string;
  dryRun?: boolean;
}

/** A symbolic link counts, even one that leads nowhere. */
export const isTaken = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

export function bytesAt(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (errnoOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** Whether a file at this path would be written through a symbolic link, by the commit path's own rule. */
export function isBehindLink(root: string, path: string): boolean {
  try {
    planFiles(root, { subject: '', writes: [{ path, text: null }] });
    return false;
  } catch (error) {
    if (error instanceof AiwfError) return true;
    throw error;
  }
}

export const behindLink = (path: string): LedgerRow => ({
  action: 'skipped',
  path,
  note: 'aiwf writes through no symbolic link',
});

/** Makes a file hold the given content. One that already does is not written. */
export function put({ root, dryRun }: Destination, path: string, content: string | Buffer, note?: string): LedgerRow {
  const file = join(root, path);
  const old = bytesAt(file);
  if (old?.equals(Buffer.from(content))) return { action: 'preserved', path };
  if (isBehindLink(root, path)) return behindLink(path);
  if (!dryRun) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
  return { action: old ? 'updated' : 'created', path, note };
}
