import { readFileSync, rmSync } from 'node:fs';
import { readLog, trailerOf } from '../../model/history/commit.ts';
import { type Claim, recordPath, type TeamRecord } from '../../model/records/team.ts';
import { replaceFile } from '../../platform/documents/replace-file.ts';
import { attempt } from '../../platform/errors/attempt.ts';
import type { Repository } from '../../platform/git/repository.ts';

// A claim or a release is an entry in the record and then a commit. Its intent is written before either, and until the
// commit exists the entry does not count. So a kill leaves it whole or absent.

export interface Intent {
  before?: Claim;
  after: Claim;
  /** The project's root in the worktree where the commit is to be made, and the commits there that would hold it. */
  root: string;
  range: string;
}

const intentPath = (repository: Repository): string => `${recordPath(repository)}.intent`;

export const declareIntent = (repository: Repository, intent: Intent): void =>
  void replaceFile(intentPath(repository), JSON.stringify(intent));

export const dropIntent = (repository: Repository): void => rmSync(intentPath(repository), { force: true });

/** The intent whose commit has not been made, if there is one. */
export async function unfulfilledIntent(repository: Repository): Promise<Intent | undefined> {
  const intent = attempt((): Intent => JSON.parse(readFileSync(intentPath(repository), 'utf8')));
  if (!intent) return undefined;
  const { after, root, range } = intent;
  const action = after.released ? 'release' : 'claim';
  const commits = await readLog(root, [range]).catch(() => []);
  const isMade = commits.some(
    (commit) => trailerOf(commit, 'action') === action && trailerOf(commit, 'entity') === after.id,
  );
  return isMade ? undefined : intent;
}

/** The record as it would be without the intent's entry, or nothing if that never got there. */
export function withoutIntent(record: TeamRecord, { before, after }: Intent): TeamRecord | undefined {
  const isIntended = ({ id, since, clone }: Claim): boolean =>
    id === after.id && since === after.since && clone === after.clone;
  if (!record.claims.some(isIntended)) return undefined;
  const restored: Claim = { ...(before ?? { ...after, released: true }), unshared: true };
  return { ...record, claims: record.claims.map((claim) => (isIntended(claim) ? restored : claim)) };
}
