import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { kindOfId, understandId } from '../../../model/entities/ids.ts';
import type { Claim } from '../../../model/records/team.ts';
import { AiwfError, refused, unknownName } from '../../../platform/errors/aiwf-error.ts';
import { branchTips, LOCAL } from '../../../platform/git/refs.ts';
import { findRepository, type Repository } from '../../../platform/git/repository.ts';
import { uncommittedFiles } from '../../../platform/git/status.ts';
import type { Worktree } from '../../../platform/git/worktrees.ts';
import { listed } from '../../../platform/text/words.ts';
import { idInBranchName } from '../../worktrees/driver.ts';
import { rebaseState } from '../operation.ts';

export interface Branch {
  name: string;
  ref: string;
  tip: string;
}

export interface Work extends Branch {
  /** The item that it is for, if that is known. */
  id?: string;
  /** Those that were made for this branch. */
  claims: Claim[];
}

export async function listBranches(repository: Repository): Promise<Branch[]> {
  return [...(await branchTips(repository))].map(([ref, tip]) => ({
    name: ref.replace(/^refs\/\w+\//, ''),
    ref,
    tip,
  }));
}

/** The branch of that name, or else the one that an id is claimed on or named in. `claims` are this clone's. */
export function findWork(branches: readonly Branch[], claims: readonly Claim[], typed: string): Work {
  function workOn(branch: Branch, id: string | undefined): Work {
    const own = claims.filter((claim) => LOCAL + claim.branch === branch.ref);
    return { ...branch, id: id ?? own[0]?.id, claims: own };
  }
  const named = branches.find(({ ref }) => ref === LOCAL + typed) ?? branches.find(({ name }) => name === typed);
  if (named) return workOn(named, idInBranchName(named.name));
  const id = understandId(typed);
  const local = branches.filter(({ ref }) => ref.startsWith(LOCAL));
  const names = (among: readonly Branch[]): string[] => among.map(({ name }) => name);
  if (!kindOfId(id)) throw unknownName('branch', typed, names(local));
  const claimed = local.find(({ name }) => claims.some((claim) => claim.id === id && claim.branch === name));
  const fitting = claimed ? [claimed] : local.filter(({ name }) => idInBranchName(name) === id);
  const [only, another] = fitting;
  if (!only) throw refused(`no branch holds work on ${id}`, 'Name the branch: aiwf land <branch>');
  if (!another) return workOn(only, id);
  throw new AiwfError('USER.INPUT.AMBIGUOUS', `${id} has several branches: ${listed(names(fitting))}`, {
    hint: `Name one: aiwf land ${only.name}`,
  });
}

/** Where a branch is checked out. While it is being rebased, git lists that worktree as detached. */
export async function checkoutOf(
  { prefix }: Repository,
  worktrees: readonly Worktree[],
  { ref }: Branch,
): Promise<Repository | undefined> {
  for (const { path, branch } of worktrees) {
    if ((branch && LOCAL + branch !== ref) || !existsSync(join(path, '.git'))) continue;
    const checkout = await findRepository(path);
    if (checkout && (branch || rebaseState(checkout, 'head-name') === ref))
      return { ...checkout, root: join(path, prefix), prefix };
  }
  return undefined;
}

/** Refuses if a checkout has uncommitted changes: any at all, or any to the given paths. */
export async function refuseUncommitted({ top }: Repository, among?: ReadonlySet<string>): Promise<void> {
  const files = await uncommittedFiles({ root: top });
  const paths = files.map(({ path }) => path).filter((path) => among?.has(path) ?? true);
  if (paths.length === 0) return;
  throw new AiwfError('USER.PLAN.REFUSED', `${top} has uncommitted changes to ${listed(paths)}`, {
    details: { paths },
    hint: 'Nothing was changed. Commit or discard them, then land again',
  });
}
