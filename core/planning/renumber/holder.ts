import { posix } from 'node:path';
import { understandId } from '../../model/entities/ids.ts';
import { PROJECT_FOLDERS } from '../../model/project/layout.ts';
import type { Project } from '../../model/project/project.ts';
import { type Trunk, trunkOf } from '../../model/project/trunk.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { diffMany } from '../../platform/git/diffs.ts';
import { askGit, git } from '../../platform/git/git.ts';

interface Holder {
  id: string;
  path: string;
}

/** Those whose file the trunk never had, under its present name or an earlier one. */
async function addedOffTrunk<T extends Holder>(root: string, trunk: Trunk, holders: T[]): Promise<T[]> {
  const ahead = (await askGit(root, ['rev-list', '--no-merges', `${trunk.commit}..HEAD`, '--']))?.split('\n') ?? [];
  const diffs = (await diffMany(root, ahead.filter(Boolean), { paths: PROJECT_FOLDERS, renames: true })).flat();
  const firstPathOf = (present: string): string =>
    diffs.reduce((path, diff) => (diff.path === path && diff.renamedFrom) || path, present);
  const onTrunk = await Promise.all(
    holders.map(({ path }) =>
      git(root, ['rev-list', '--max-count=1', '--full-history', trunk.commit, '--', firstPathOf(path)]),
    ),
  );
  return holders.filter((_, index) => !onTrunk[index]);
}

/** The one that an id or a path names. Of several with one id, that is the only one that the trunk does not know. */
export async function findHolder<T extends Holder>(
  project: Project,
  candidates: readonly T[],
  typed: string,
): Promise<T | undefined> {
  const id = understandId(typed);
  const holders = candidates.filter((candidate) => candidate.id === id || candidate.path === posix.normalize(typed));
  if (holders.length <= 1) return holders[0];
  const trunk = await trunkOf(project);
  const newcomers = trunk ? await addedOffTrunk(project.root, trunk, holders) : [];
  if (newcomers.length === 1) return newcomers[0];
  const paths = holders.map(({ path }) => path);
  throw new AiwfError(
    'USER.INPUT.AMBIGUOUS',
    `${id} is the id of ${paths.join(' and ')}, and ${trunk ? `${trunk.ref} does not` : 'there is no trunk to'} say which came first`,
    { details: { paths }, hint: `Name the one to renumber by its path: aiwf reallocate ${paths.at(-1)}` },
  );
}
