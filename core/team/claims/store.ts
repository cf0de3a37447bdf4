import { renameSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { type Claim, EMPTY_RECORD, readRecord, recordPath, type TeamRecord } from '../../model/records/team.ts';
import { replaceFile } from '../../platform/documents/replace-file.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { type Fetched, fetchRecord, formatRecord, pushRecord, remoteFailure } from './remote.ts';

// Whoever calls any of these holds the lock.

/** Every lost race is someone else's progress, so this only bounds the wait in a crowd. */
const MOST_RACES = 200;
/** A push can also fail while another is still being received. */
const MOST_REFUSALS = 3;

/** Gives the new record, or nothing to leave it as it is. It is asked again whenever another clone was quicker. */
type RecordEdit = (record: TeamRecord) => Promise<TeamRecord | undefined> | TeamRecord | undefined;

export const withClaim = (record: TeamRecord, claim: Claim): TeamRecord => ({
  ...record,
  claims: [...record.claims.filter(({ id }) => id !== claim.id), claim],
});

const save = (repository: Repository, record: TeamRecord): void =>
  void replaceFile(recordPath(repository), formatRecord(record));

function ownCopy(repository: Repository): TeamRecord {
  try {
    return readRecord(repository);
  } catch (error) {
    if (!(error instanceof AiwfError)) throw error;
    renameSync(recordPath(repository), `${recordPath(repository)}.damaged`);
    return EMPTY_RECORD;
  }
}

/** Brings this clone's copy up to date. What it has not shared stays, unless someone else has claimed the item since. */
export async function refreshRecord(repository: Repository, remote: string): Promise<Fetched> {
  const { commit, record: theirs } = await fetchRecord(repository, remote);
  const isContested = ({ id, since }: Claim): boolean =>
    theirs.claims.some((claim) => claim.id === id && claim.since !== since && !claim.released);
  const record = ownCopy(repository)
    .claims.filter((claim) => claim.unshared && !isContested(claim))
    .reduce(withClaim, theirs);
  save(repository, record);
  return { commit, record };
}

/** With a remote, its refusal of a push that is not a fast-forward decides each race. */
export async function changeRecord(
  repository: Repository,
  remote: string | undefined,
  edit: RecordEdit,
): Promise<void> {
  if (remote === undefined) {
    const record = await edit(readRecord(repository));
    return record && save(repository, record);
  }
  let last: { commit?: string; said: string } | undefined;
  for (let races = 0, refusals = 0; ; races++) {
    const { commit, record: fetched } = await refreshRecord(repository, remote);
    refusals = last && last.commit === commit ? refusals + 1 : 0;
    if (last && (refusals === MOST_REFUSALS || races === MOST_RACES))
      throw remoteFailure(`${remote} refused the record of claims and ids`, last.said);
    const edited = await edit(fetched);
    if (!edited) return;
    const record = { ...edited, claims: edited.claims.map(({ unshared: _, ...claim }) => claim) };
    const said = await pushRecord(repository, remote, { commit, record });
    if (said === undefined) return save(repository, record);
    last = { commit, said };
    await pause(Math.random() * 50 * Math.min(races + 1, 10));
  }
}

/** For what must hold here even if the remote cannot be told now. Gives the reason if it could not. */
export async function changeRecordAnyway(
  repository: Repository,
  remote: string | undefined,
  edit: RecordEdit,
): Promise<string | undefined> {
  try {
    await changeRecord(repository, remote, edit);
    return undefined;
  } catch (error) {
    if (!(error instanceof AiwfError) || remote === undefined) throw error;
    await changeRecord(repository, undefined, edit);
    return error.message;
  }
}
