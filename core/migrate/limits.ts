import { MEGABYTE } from '../platform/documents/read-text.ts';
import { AiwfError } from '../platform/errors/aiwf-error.ts';

// An import is one commit, so all of it is in memory at once. These keep it under 30 seconds and 600 MB.

export const MOST_ITEMS = 20_000;
export const EXPORT_LIMIT: number = 50 * MEGABYTE;

export function refuseTooMany(count: number, things = 'items'): void {
  if (count <= MOST_ITEMS) return;
  throw new AiwfError('USER.INPUT.TOO_LARGE', `the source is over the limit of ${MOST_ITEMS} ${things}`, {
    hint: 'Split it into parts, and migrate each',
  });
}
