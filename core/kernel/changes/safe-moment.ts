import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isInside } from '../../model/entities/paths.ts';
import { PROJECT_FOLDERS } from '../../model/project/layout.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { overlookedFiles } from '../../platform/git/index-file.ts';
import { headCommit, type Repository } from '../../platform/git/repository.ts';
import { afterMoves, type Move, reversed, type Step } from './change.ts';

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

/**
 * Git would commit a marked file as unchanged or as deleted, whatever was written to it. And with part of the plan left
 * out of a sparse checkout, ids would be given twice and references missed.
 */
export async function refuseOverlooked(
  repository: Repository,
  { moves = [], writes = [] }: { moves?: readonly Move[]; writes?: readonly { path: string }[] },
): Promise<void> {
  const { top, prefix } = repository;
  const back = reversed(moves);
  const ours = [...moves.map(({ from }) => from), ...writes.map(({ path }) => afterMoves(path, back))].map(
    (path) => prefix + path,
  );
  const folders = PROJECT_FOLDERS.map((folder) => prefix + folder);
  for (const { path, mark } of await overlookedFiles(repository, ours)) {
    const folder = folders.find((each) => isInside(path, each));
    if (folder && !existsSync(join(top, path))) {
      throw new AiwfError('SYSTEM.GIT.OVERLOOKED_FILE', `${path} is part of the plan, but is not checked out`, {
        hint: `At the top of the repository, run \`git sparse-checkout add ${prefix}work ${prefix}docs/adr ${prefix}.aiwf\``,
      });
    }
    if (ours.some((own) => isInside(path, own))) {
      throw new AiwfError('SYSTEM.GIT.OVERLOOKED_FILE', `${path} is marked ${mark}, so git would not see a change`, {
        hint: `Take the mark off with \`git update-index --no-${mark} <path>\``,
      });
    }
  }
}

/** An index that was copied before someone else's commit would take that commit back. */
export async function refuseMovedHead({ root }: Repository, expected: string | undefined): Promise<void> {
  if ((await headCommit(root)) === expected) return;
  throw new AiwfError('SYSTEM.GIT.COMMIT_FAILED', 'another commit was made at the same moment', {
    hint: 'Try again',
  });
}
