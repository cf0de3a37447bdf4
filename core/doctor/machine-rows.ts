import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { git } from '../git/git.ts';
import { resolveActor } from '../provenance/actor.ts';
import { BUILD, VERSION } from '../version.ts';
import { type DoctorRow, ok, problem } from './row.ts';

/** The first with `rev-parse --end-of-options`. */
const OLDEST_GIT = '2.30';

export const binaryRow = (): DoctorRow =>
  ok('binary', `aiwf ${VERSION} (build ${BUILD}), on Node ${process.versions.node}`);

export async function gitRow(root: string): Promise<DoctorRow> {
  const version = /\d+(?:\.\d+)+/.exec(await git(root, ['version']))?.[0] ?? '0';
  const isTooOld = version.localeCompare(OLDEST_GIT, 'en', { numeric: true }) < 0;
  return isTooOld ? problem('git', `${version} is too old: install ${OLDEST_GIT} or later`) : ok('git', version);
}

export const actorRow = async (root: string): Promise<DoctorRow> =>
  ok('actor', `${await resolveActor(root, undefined)} (source: git config user.email)`);

/** Asks for an existing name in another case, so that nothing is written. */
export function filesystemRow(root: string): DoctorRow {
  const name = readdirSync(root).find((entry) => /[a-z]/.test(entry));
  if (!name) return ok('filesystem', 'not tested, since the folder is empty');
  const inodeOf = (entry: string) => lstatSync(join(root, entry), { throwIfNoEntry: false })?.ino;
  return ok('filesystem', inodeOf(name) === inodeOf(name.toUpperCase()) ? 'case-insensitive' : 'case-sensitive');
}
