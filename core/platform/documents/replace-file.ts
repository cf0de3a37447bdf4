import { closeSync, fstatSync, mkdirSync, openSync, renameSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/**
 * Writes a file in one step: a reader finds the old content or the new, and never a part of either. It gives the stat
 * data of this very file, even if another process has replaced it again.
 */
export function replaceFile(path: string, content: string | Buffer, mode?: number): Stats {
  const draft = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true });
  const file = openSync(draft, 'w', mode);
  try {
    writeFileSync(file, content);
    renameSync(draft, path);
    return fstatSync(file);
  } finally {
    closeSync(file);
    rmSync(draft, { force: true });
  }
}
