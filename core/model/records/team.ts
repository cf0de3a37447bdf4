import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AiwfError, errnoOf } from '../../platform/errors/aiwf-error.ts';
import type { Repository } from '../../platform/git/repository.ts';

const VERSION = 1;

/** Ten agents often share one name, so a holder is known by all three of these. */
export interface Holder {
  /** Made at random, once for each clone. */
  clone: string;
  /** The way to it from the main worktree, which is itself `.`. */
  worktree: string;
  actor: string;
}

export interface Claim extends Holder {
  id: string;
  branch: string;
  since: string;
  /** The item is free again, even though it was started. */
  released?: true;
  /** The remote has not been told. */
  unshared?: true;
}

/** What a team must agree on before any branch is merged. It belongs to no branch. */
export interface TeamRecord {
  version: number;
  /** By kind, the highest number that any clone has taken. */
  ids: Record<string, number>;
  /** At most one for each item. */
  claims: Claim[];
}

export const EMPTY_RECORD: TeamRecord = { version: VERSION, ids: {}, claims: [] };

/** Each plan of a repository has its own record. This is fit to name a file and a ref. */
export const recordName = ({ prefix }: Repository): string =>
  prefix ? `team-${Buffer.from(prefix).toString('hex')}` : 'team';

/** Beside the folder of caches rather than in it, since it cannot be made again. */
export const recordPath = (repository: Repository): string =>
  join(repository.commonDir, `aiwf-${recordName(repository)}.json`);

const CLAIM_KEYS = ['id', 'clone', 'actor', 'branch', 'worktree', 'since'] as const;

function faultIn({ version, ids, claims }: Partial<TeamRecord>): string | undefined {
  if (Number(version) > VERSION) return `it has version ${version}, from a later release of aiwf`;
  if (version !== VERSION) return 'it has no version';
  if (!ids || !Object.values(ids).every(Number.isSafeInteger)) return 'its ids are not whole numbers';
  const isClaim = (claim: Claim | null): boolean => CLAIM_KEYS.every((key) => typeof claim?.[key] === 'string');
  return Array.isArray(claims) && claims.every(isClaim) ? undefined : 'one of its claims is incomplete';
}

export function parseRecord(text: string, where: string, hint: string): TeamRecord {
  let fault: string | undefined = 'it is not JSON';
  try {
    const record = JSON.parse(text);
    fault = faultIn(record ?? {});
    if (!fault) return record;
  } catch {}
  throw new AiwfError('SYSTEM.TEAM.DAMAGED', `the record of claims in ${where} cannot be read: ${fault}`, { hint });
}

/** This clone's copy: with `team.remote`, what was last fetched. */
export function readRecord(repository: Repository): TeamRecord {
  const path = recordPath(repository);
  try {
    const hint = 'Mend the file, or move it away and claim again. With team.remote, `aiwf claims --fetch` restores it';
    return parseRecord(readFileSync(path, 'utf8'), path, hint);
  } catch (error) {
    if (errnoOf(error) === 'ENOENT') return EMPTY_RECORD;
    throw error;
  }
}
