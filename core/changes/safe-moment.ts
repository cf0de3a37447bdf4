import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isInside } from '../entities/paths.ts';
import { AiwfError } from '../errors/aiwf-error.ts';
import type { Repository } from '../git/repository.ts';
import type { Step } from './change.ts';

const OPERATIONS = {
  MERGE_HEAD: 'merge',
  'rebase-merge': 'rebase',
  'rebase-apply': 'rebase',
  CHERRY_PICK_HEAD: 'cherry-pick',
  REVERT_HEAD: 'revert',
};

export function refuseUnfinishedOperation({ gitDir }: Repository): void {
  const [, operation] = Object.entries(OPERATIONS).find(([marker]) => existsSync(join(gitDir, marker))) ?? [];
  if (!operation) return;
  throw new AiwfError('SYSTEM.GIT.OPERATION_IN_PROGRESS', `a ${operation} is under way`, {
    hint: `Finish it with \`git ${operation} --continue\`, or give it up with \`git ${operation} --abort\``,
  });
}

export function refuseStagedOverlap(
  { prefix }: Repository,
  staged: readonly string[],
  { moves = [], writes = [] }: Step,
): void {
  const ours = [...moves.flatMap(({ from, to }) => [from, to]), ...writes.map(({ path }) => path)].map(
    (path) => prefix + path,
  );
  const paths = staged.filter((path) => ours.some((own) => isInside(path, own)));
  if (paths.length === 0) return;
  throw new AiwfError('SYSTEM.GIT.STAGED_CHANGES', `${paths[0]} has staged changes`, { details: { paths } });
}
