import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder, openAsWide, SHARED_FOLDER } from '../documents/shared-folder.ts';
import type { Repository } from './repository.ts';

/** The mode of a folder under the repository's own `core.sharedRepository`, as far as it concerns other people. */
function sharedMode(commonDir: string): number | undefined {
  const settings = readFileSync(join(commonDir, 'config'), 'utf8');
  const [, value = 'true'] = [...settings.matchAll(/^\s*sharedRepository\b(?:\s*=\s*"?(\w*))?/gim)].at(-1) ?? ['', ''];
  if (/^(group|true|yes|on|1)$/i.test(value)) return SHARED_FOLDER;
  if (/^(all|world|everybody|2)$/i.test(value)) return SHARED_FOLDER | 0o005;
  const mode = /^[0-7]{3,4}$/.test(value) ? Number.parseInt(value, 8) & 0o066 : 0;
  return mode ? 0o2000 | mode | ((mode & 0o044) >> 2) : undefined;
}

/** Opens the state folders to everyone who shares the repository, with whatever was put there before it was shared. */
export function shareStateFolders({ commonDir, gitDir }: Repository): void {
  const mode = sharedMode(commonDir);
  if (!mode) return;
  for (const folder of new Set([join(commonDir, 'aiwf'), join(gitDir, 'aiwf')])) {
    makeFolder(folder);
    for (const path of ['', ...readdirSync(folder, { recursive: true, encoding: 'utf8' })]) {
      try {
        openAsWide(join(folder, path), mode);
      } catch {
        // Readers replace their caches without the lock.
      }
    }
  }
}
