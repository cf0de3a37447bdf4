import { type Finding, warningRule } from '../../model/findings/finding.ts';
import { noteLeftOut } from '../../model/project/left-out.ts';
import type { Project } from '../../model/project/project.ts';
import { type Claim, readRecord, recordPath, type TeamRecord } from '../../model/records/team.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { finishedOnTrunk } from './finished.ts';
import { unfulfilledIntent, withoutIntent } from './intent.ts';

const DAMAGED = warningRule('claims-unreadable', 'mend the record');

export interface Claims {
  /** Each by the id of its item. */
  held: Map<string, Claim>;
  released: Map<string, Claim>;
  /** Those whose item is finished on the trunk. */
  ended: Claim[];
  /** Says so if the record cannot be read, in which case nothing is known to be held. */
  warnings: Finding[];
}

const NONE: Claims = { held: new Map(), released: new Map(), ended: [], warnings: [] };

export async function claimsIn(project: Project, { claims }: TeamRecord): Promise<Claims> {
  if (claims.length === 0) return NONE;
  const finished = await finishedOnTrunk(
    project,
    claims.map(({ id }) => id),
  );
  const standing = (released: boolean): Map<string, Claim> =>
    new Map(
      claims
        .filter((claim) => !finished.has(claim.id) && Boolean(claim.released) === released)
        .map((claim) => [claim.id, claim]),
    );
  return {
    held: standing(false),
    released: standing(true),
    ended: claims.filter(({ id }) => finished.has(id)),
    warnings: [],
  };
}

/** Who holds what, by this clone's copy of the record. */
export async function readClaims(project: Project): Promise<Claims> {
  const { repository } = project;
  if (!repository) return NONE;
  try {
    const record = readRecord(repository);
    const intent = record.claims.length > 0 ? await unfulfilledIntent(repository) : undefined;
    return await claimsIn(project, (intent && withoutIntent(record, intent)) ?? record);
  } catch (error) {
    if (!(error instanceof AiwfError) || error.code !== 'SYSTEM.TEAM.DAMAGED') throw error;
    noteLeftOut(project.root, [{ path: recordPath(repository), message: error.message }]);
    return { ...NONE, warnings: [{ ...DAMAGED, message: error.message, hint: error.facts.hint }] };
  }
}
