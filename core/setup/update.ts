import { withLock } from '../kernel/changes/recover.ts';
import type { Context, Report } from '../kernel/verbs/declaration.ts';
import type { Destination, Ledger, LedgerRow } from '../kernel/writes/ledger.ts';
import type { Config } from '../model/project/config.ts';
import { type Repository, requireRepository } from '../platform/git/repository.ts';
import { registerMergeDriver } from '../team/merging/registration.ts';
import { installHooks } from './git-hooks/install.ts';
import { surveyHooks } from './git-hooks/survey.ts';
import { updateGitignore } from './gitignore.ts';
import { dropLegacyKeys, readSettings } from './settings.ts';
import { installSkills } from './skills.ts';

/** Brings the files in the work tree that aiwf owns into line with this version and the settings. */
export const refreshFiles = async (
  destination: Destination,
  config: Config,
  commands: Context['commands'],
): Promise<LedgerRow[]> => [
  ...installSkills(destination, commands),
  ...dropLegacyKeys(destination),
  await updateGitignore(destination, config),
];

/** The same, the merge driver and the hooks. The caller holds the lock. */
export async function refresh(repository: Repository, commands: Context['commands']): Promise<Ledger> {
  const { root } = repository;
  const config = readSettings(root);
  const survey = await surveyHooks(repository);
  const files = await refreshFiles({ root }, config, commands);
  files.push(await registerMergeDriver({ root }, repository));
  const hooks = installHooks({ root }, survey, config);
  return { ...hooks, steps: [...files, ...hooks.steps] };
}

export const ledgerReport = <Result extends Ledger>(
  result: Result,
  metadata: Record<string, unknown>,
): Report<Result> => ({ result, metadata, exit: result.collisions.length > 0 ? 1 : 0 });

export async function update({ root, commands }: Context): Promise<Report<Ledger>> {
  const repository = await requireRepository(root);
  return ledgerReport(await withLock(repository, () => refresh(repository, commands)), { root });
}
