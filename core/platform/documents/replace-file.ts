import { closeSync, fstatSync, openSync, renameSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { inheritSharing, makeFolder } from './shared-folder.ts';

/**
 * Writes a file in one step: a reader finds the old content or the new, and never a part of either. It gives the stat
 * data of this very file, even if another process has replaced it again.
 */
export function replaceFile(path: string, content: string | Buffer, mode?: number): Stats {
  // Not named for the process, since writers in two sandboxes can have one process id.
  const draft = `${path}.${Math.random().toString(36).slice(2)}`;
  makeFolder(dirname(path));
  const file = openSync(draft, 'w', mode);
  try {
    writeFileSync(file, content);
    if (mode === undefined) inheritSharing(draft);
    renameSync(draft, path);
    return fstatSync(file);
  } finally {
    closeSync(file);
    rmSync(draft, { force: true });
  }
}
