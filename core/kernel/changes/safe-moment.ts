import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isInside } from '../../model/entities/paths.ts';
import { checkOutAll } from '../../model/project/layout.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { overlookedFiles } from '../../platform/git/index-file.ts';
import { headCommit, type Repository, resolveCommit } from '../../platform/git/repository.ts';
import { afterMoves, type Move, reversed, type Step } from './change.ts';

/** By what each leaves in the git directory. The first that is found names it. */
const OPERATIONS = {
  'rebase-apply/applying': 'am',
  'rebase-apply': 'rebase',
  'rebase-merge': 'rebase',
  MERGE_HEAD: 'merge',
  CHERRY_PICK_HEAD: 'cherry-pick',
  REVERT_HEAD: 'revert',
  BISECT_LOG: 'bisect',
};

/** These two are refs, and so are no files where refs are kept in a table. */
const REFS = ['CHERRY_PICK_HEAD', 'REVERT_HEAD'];

/** The git command that has been started here and not finished. */
async function unfinishedOperation({ root, gitDir, commonDir }: Repository): Promise<string | undefined> {
  const hasTable = existsSync(join(commonDir, 'reftable'));
  for (const [marker, operation] of Object.entries(OPERATIONS)) {
    const isRef = hasTable && REFS.includes(marker);
    if (isRef ? await resolveCommit(root, marker) : existsSync(join(gitDir, marker))) return operation;
  }
  const series = join(gitDir, 'sequencer/todo');
  if (existsSync(series)) return readFileSync(series, 'utf8').startsWith('revert') ? 'revert' : 'cherry-pick';
  return undefined;
}

export async function refuseUnfinishedOperation(repository: Repository): Promise<void> {
  const operation = await unfinishedOperation(repository);
  if (!operation) return;
  const name = operation === 'am' ? '`git am`' : operation;
  throw new AiwfError('SYSTEM.GIT.OPERATION_IN_PROGRESS', `a ${name} is under way`, {
    hint:
      operation === 'bisect'
        ? 'A commit made now would be left behind. End it with `git bisect reset`, or use another worktree'
        : `Finish it with \`git ${operation} --continue\`, or give it up with \`git ${operation} --abort\``,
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

/** Git would commit a marked file as unchanged or as deleted, whatever was written to it. */
export async function refuseOverlooked(
  repository: Repository,
  { moves = [], writes = [] }: { moves?: readonly Move[]; writes?: readonly { path: string }[] },
): Promise<void> {
  const { top, prefix } = repository;
  const back = reversed(moves);
  const ours = [...moves.map(({ from }) => from), ...writes.map(({ path }) => afterMoves(path, back))].map(
    (path) => prefix + path,
  );
  const overlooked = await overlookedFiles(repository, ours);
  const { path, mark } = overlooked.find((file) => ours.some((own) => isInside(file.path, own))) ?? {};
  if (!path) return;
  if (!existsSync(join(top, path))) {
    throw new AiwfError('SYSTEM.GIT.OVERLOOKED_FILE', `${path} is part of the plan, but is not checked out`, {
      hint: `At the top of the repository, run \`${checkOutAll(repository)}\``,
    });
  }
  throw new AiwfError('SYSTEM.GIT.OVERLOOKED_FILE', `${path} is marked ${mark}, so git would not see a change`, {
    hint: `Take the mark off with \`git update-index --no-${mark} <path>\``,
  });
}

/** An index that was copied before someone else's commit would take that commit back. */
export async function refuseMovedHead({ root }: Repository, expected: string | undefined): Promise<void> {
  if ((await headCommit(root)) === expected) return;
  throw new AiwfError('SYSTEM.GIT.COMMIT_FAILED', 'another commit was made at the same moment', {
    hint: 'Try again',
  });
}
