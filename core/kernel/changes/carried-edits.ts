import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Finding } from '../../model/findings/finding.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { editedAmong } from '../../platform/git/status.ts';
import { afterMoves, reversed, type Step } from './change.ts';

/** Committing the edit is the purpose of the first, and the second writes its file anew. */
const CARRY_NOTHING = ['edit-body', 'render-roadmap'];

/** A warning for each file that a step commits with the user's own uncommitted work in it. */
export async function carriedEdits(
  { root }: Repository,
  { verb = '', moves = [], writes = [] }: Step,
): Promise<Finding[]> {
  if (CARRY_NOTHING.includes(verb)) return [];
  const back = reversed(moves);
  const rewritten = writes.flatMap(({ path, text }) => (text === null ? [] : afterMoves(path, back)));
  const present = rewritten.filter((path) => existsSync(join(root, path)));
  return (await editedAmong(root, present)).map((path) => ({
    code: 'uncommitted-edit-carried',
    severity: 'warning',
    path: afterMoves(path, moves),
    message: 'your uncommitted edit of this file goes into the commit too',
    hint: '`aiwf undo` takes the commit back, and leaves your edit as it was',
  }));
}
