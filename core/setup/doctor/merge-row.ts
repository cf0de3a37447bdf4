import type { Project } from '../../model/project/project.ts';
import { findProgram } from '../../platform/programs/find-program.ts';
import { hasMergeDriver } from '../../team/merging/registration.ts';
import { type DoctorRow, note, ok, RUN_UPDATE } from './row.ts';

const BY_LINES = "git merges the plan's files as plain text";

/** Nothing is lost without the driver, so its absence is only a note. */
export async function mergeRow({ root, repository }: Project): Promise<DoctorRow[]> {
  if (!repository) return [];
  if (!(await hasMergeDriver(repository))) return [note('merge', `${BY_LINES}: ${RUN_UPDATE}`)];
  const program = findProgram('aiwf', root);
  return [program ? ok('merge', `ok (git runs ${program})`) : note('merge', `${BY_LINES}, since aiwf is not on PATH`)];
}
