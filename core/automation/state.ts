import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { replaceFile } from '../platform/documents/replace-file.ts';
import { AiwfError, errnoOf } from '../platform/errors/aiwf-error.ts';
import type { Repository } from '../platform/git/repository.ts';

// What a clone remembers for all of its worktrees. Unlike a cache, it cannot be worked out again.

const VERSION = 1;

export const digestOf = (content: string | Buffer): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 32);

/** Each plan of a repository has its own. */
export const sharedPath = ({ commonDir, prefix }: Repository, name: string): string =>
  join(commonDir, 'aiwf', `${name}${prefix && `-${encodeURIComponent(prefix)}`}`);

export function readState<State>(path: string): State | undefined {
  const unreadable = (why: string): AiwfError =>
    new AiwfError('USER.INPUT.UNREADABLE_FILE', `${path} ${why}`, { hint: 'Delete it to start afresh' });
  try {
    const state = JSON.parse(readFileSync(path, 'utf8'));
    if (state?.version === VERSION) return state;
  } catch (error) {
    if (errnoOf(error) === 'ENOENT') return undefined;
    throw errnoOf(error) ? error : unreadable('is damaged');
  }
  throw unreadable('is not in a format that this release reads');
}

export const writeState = (path: string, state: object): void =>
  void replaceFile(path, `${JSON.stringify({ ...state, version: VERSION })}\n`);
