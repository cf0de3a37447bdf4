import { isHuman } from '../../../model/history/actor.ts';
import type { Project } from '../../../model/project/project.ts';
import type { Claim } from '../../../model/records/team.ts';
import { heldByAnother } from '../../claims/holder.ts';
import { readClaims } from '../../claims/live.ts';
import { changeRecord, withClaim } from '../../claims/store.ts';

/** An agent lands only its own work. It may do so from any worktree, since its own is about to go. */
export function refuseOthersWork(project: Project, claims: readonly Claim[], actor: string | undefined): void {
  const others = actor && !isHuman(actor) ? claims.find((claim) => claim.actor !== actor) : undefined;
  if (others) throw heldByAnother(project.requireRepository(), others, 'Its holder or a human can land it');
}

/** A claim on what is now finished on the trunk has ended by itself. The rest are released, and no remote is told yet. */
export async function endClaims(project: Project, claims: readonly Claim[]): Promise<void> {
  const { held } = await readClaims(project);
  const released = claims
    .filter(({ id }) => held.has(id))
    .map((claim): Claim => ({ ...claim, released: true, unshared: true }));
  if (released.length > 0)
    await changeRecord(project.requireRepository(), undefined, (record) => released.reduce(withClaim, record));
}
