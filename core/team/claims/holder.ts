import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Claim, Holder } from '../../model/records/team.ts';
import { replaceFile } from '../../platform/documents/replace-file.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { storedBranch } from '../../platform/git/shortcuts.ts';

const clonePath = ({ commonDir }: Repository): string => join(commonDir, 'aiwf-clone');

/** Absent until this clone first claims something. */
export const cloneOf = (repository: Repository): string | undefined =>
  existsSync(clonePath(repository)) ? readFileSync(clonePath(repository), 'utf8').trim() : undefined;

/** The caller holds the lock. */
export function nameClone(repository: Repository): string {
  const known = cloneOf(repository);
  if (known) return known;
  const name = process.getBuiltinModule('node:crypto').randomUUID();
  replaceFile(clonePath(repository), `${name}\n`);
  return name;
}

// A way between worktrees holds when the repository is moved or mounted elsewhere, and tells a remote nothing of this machine.
export const wayTo = ({ commonDir }: Repository, top: string): string => relative(dirname(commonDir), top) || '.';

export const folderOf = ({ commonDir }: Repository, { worktree }: Holder): string =>
  resolve(dirname(commonDir), worktree);

/** Whether a claim was made for this very worktree. One that has been moved is known by its branch. */
export function isMadeHere(repository: Repository, claim: Claim): boolean {
  if (claim.clone !== cloneOf(repository)) return false;
  const folder = folderOf(repository, claim);
  return folder === repository.top || (!existsSync(folder) && claim.branch === storedBranch(repository));
}

export const isHeldBy = (repository: Repository, actor: string, claim: Claim): boolean =>
  claim.actor === actor && isMadeHere(repository, claim);

/** `ai/builder in /work/tax` */
export function describeHolder(repository: Repository, claim: Claim): string {
  if (claim.clone !== cloneOf(repository)) return `${claim.actor} in another clone`;
  return `${claim.actor} in ${isMadeHere(repository, claim) ? 'this worktree' : folderOf(repository, claim)}`;
}

export const heldByAnother = (
  repository: Repository,
  claim: Claim,
  hint = `A human can \`aiwf release ${claim.id}\`, or override with --force --reason '…'`,
): AiwfError =>
  new AiwfError('USER.PLAN.CLAIMED', `${claim.id} is held by ${describeHolder(repository, claim)}`, {
    details: { id: claim.id, holder: claim.actor },
    hint,
  });
