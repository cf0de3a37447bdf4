import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { resolveActor } from '../../model/history/actor.ts';
import { supportedGitVersion } from '../../platform/git/version.ts';
import { BUILD, VERSION } from '../../platform/version.ts';
import { type DoctorRow, ok, problem } from './row.ts';

export const binaryRow = (): DoctorRow =>
  ok('binary', `aiwf ${VERSION} (build ${BUILD}), on Node ${process.versions.node}`);

export const gitRow = (root: string): Promise<DoctorRow> =>
  supportedGitVersion(root).then(
    (version) => ok('git', version),
    (error: Error) => problem('git', error.message),
  );

export const actorRow = async (root: string): Promise<DoctorRow> =>
  ok('actor', `${await resolveActor(root, undefined)} (source: git config user.email)`);

/** Asks for an existing name in another case, so that nothing is written. */
export function filesystemRow(root: string): DoctorRow {
  const name = readdirSync(root).find((entry) => /[a-z]/.test(entry));
  if (!name) return ok('filesystem', 'not tested, since the folder is empty');
  const inodeOf = (entry: string) => lstatSync(join(root, entry), { throwIfNoEntry: false })?.ino;
  return ok('filesystem', inodeOf(name) === inodeOf(name.toUpperCase()) ? 'case-insensitive' : 'case-sensitive');
}
