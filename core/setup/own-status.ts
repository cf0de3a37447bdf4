import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const STATUS_FILE = 'STATUS.md';

/** Whether the team has a file of that name that is not the one that aiwf writes. */
export function hasOwnStatusFile(root: string): boolean {
  const path = join(root, STATUS_FILE);
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats !== undefined && !(stats.isFile() && readFileSync(path, 'utf8').startsWith('# aiwf status'));
}
