import { chmodSync, mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

// Git marks the folders of a shared repository as set-group-id and writable by the group. What is made inside such a
// folder is opened to the same people, whatever the umask.

export const SHARED_FOLDER = 0o2070;

/** Gives a file or folder the access that a folder of this mode gives to the group and to others. */
export function openAsWide(path: string, folderMode: number): void {
  const stats = statSync(path);
  const mode = (stats.mode | (folderMode & (stats.isDirectory() ? 0o2077 : 0o066))) & 0o7777;
  if (mode !== (stats.mode & 0o7777) && stats.uid === process.geteuid?.()) chmodSync(path, mode);
}

export function inheritSharing(path: string): void {
  const { mode } = statSync(dirname(path));
  if ((mode & SHARED_FOLDER) === SHARED_FOLDER) openAsWide(path, mode);
}

/** With those above it. */
export function makeFolder(path: string): void {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return;
  makeFolder(dirname(path));
  mkdirSync(path, { recursive: true });
  inheritSharing(path);
}
