import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Entity } from '../../model/entities/entity.ts';
import type { Project } from '../../model/project/project.ts';
import type { Claim } from '../../model/records/team.ts';
import { branchTips } from '../../platform/git/refs.ts';
import { currentBranch, findRepository, type Repository } from '../../platform/git/repository.ts';
import { listWorktrees } from '../../platform/git/worktrees.ts';
import { worktreesFolder } from '../worktrees/add.ts';
import { branchFor, idInBranchName } from '../worktrees/driver.ts';
import { cloneOf, wayTo } from './holder.ts';

/** Where an item is to be worked on. */
export interface Seat {
  branch: string;
  /** The top of the worktree. */
  path: string;
  /** Set if the worktree is yet to be made: the checkout to make it from, and whether its branch is new too. */
  toMake?: { from: Repository; isNewBranch: boolean };
}

export const seatHere = async (repository: Repository): Promise<Seat> => ({
  branch: await currentBranch(repository),
  path: repository.top,
});

/** The branch and worktree that an item already has, else new ones beside the main worktree's others. */
export async function ownSeat(project: Project, entity: Entity, earlier: Claim | undefined): Promise<Seat> {
  const repository = project.requireRepository();
  const [worktrees, tips] = await Promise.all([listWorktrees(project.root), branchTips(repository)]);
  const isOwn = (branch: string): boolean => idInBranchName(branch) === entity.id;
  const wasClaimedIn = (path: string, branch: string): boolean =>
    earlier !== undefined &&
    earlier.clone === cloneOf(repository) &&
    earlier.worktree !== '.' &&
    earlier.worktree === wayTo(repository, path) &&
    earlier.branch === branch &&
    !idInBranchName(branch);
  const present = worktrees.find(
    ({ path, branch }) => existsSync(path) && (isOwn(branch) || wasClaimedIn(path, branch)),
  );
  if (present) return { branch: present.branch, path: present.path };

  const known = [...tips.keys()].map((ref) => ref.replace(/^refs\/(?:heads|remotes\/[^/]+)\//, '')).find(isOwn);
  const branch = known ?? branchFor(entity);
  const main = worktrees[0] && (await findRepository(join(worktrees[0].path, repository.prefix)));
  const from = main ?? repository;
  return { branch, path: join(from.root, worktreesFolder(project), branch), toMake: { from, isNewBranch: !known } };
}
