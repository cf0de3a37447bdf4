import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { readProject } from '../../model/project/load.ts';
import { asAiwfError } from '../../platform/errors/aiwf-error.ts';
import { hintsFor } from '../../platform/errors/hints.ts';
import { findRepository } from '../../platform/git/repository.ts';
import { agentRows } from './agent-rows.ts';
import { hookRows } from './hook-rows.ts';
import { actorRow, binaryRow, filesystemRow, gitRow } from './machine-rows.ts';
import { mergeRow } from './merge-row.ts';
import { archiveRows, idRows, orphanRows, titleRows } from './plan-rows.ts';
import { type DoctorRow, problem } from './row.ts';
import { type SelfCheck, selfCheck } from './self-check.ts';
import { configRow, pluginRows, renderRow, skillsRow, validatorRows } from './settings-rows.ts';

export type Diagnosis = { rows: DoctorRow[] } | SelfCheck;

/** What cannot even be looked at is a problem like any other, and the remaining rows still come. */
async function attempt(
  label: string,
  look: () => DoctorRow | DoctorRow[] | Promise<DoctorRow | DoctorRow[]>,
): Promise<DoctorRow[]> {
  try {
    return [await look()].flat();
  } catch (cause) {
    const error = asAiwfError(cause);
    return [problem(label, error.message, ...hintsFor(error))];
  }
}

async function examine(context: Context): Promise<DoctorRow[]> {
  const { root } = context;
  const project = await readProject(root, await findRepository(root).catch(() => undefined));
  const rows = await Promise.all([
    binaryRow(),
    attempt('git', () => gitRow(root)),
    attempt('config', () => configRow(root)),
    attempt('actor', () => actorRow(root)),
    attempt('skills', () => skillsRow(context)),
    idRows(project),
    orphanRows(project),
    archiveRows(project),
    titleRows(project),
    attempt('validator', () => validatorRows(project)),
    filesystemRow(root),
    attempt('hook', () => hookRows(project)),
    attempt('merge', () => mergeRow(project)),
    attempt('render', () => renderRow(project)),
    pluginRows(project),
    agentRows(root),
  ]);
  return rows.flat();
}

export async function doctor(context: Context, input: { selfCheck?: boolean }): Promise<Report<Diagnosis>> {
  if (input.selfCheck) return selfCheck(context);
  const rows = await examine(context);
  const problems = rows.filter(({ state }) => state === 'problem').length;
  return { result: { rows }, metadata: { root: context.root, problems }, exit: problems > 0 ? 1 : 0 };
}
