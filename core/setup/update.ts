import { withLock } from '../kernel/changes/recover.ts';
import type { Context, Report } from '../kernel/verbs/declaration.ts';
import type { Destination, Ledger, LedgerRow } from '../kernel/writes/ledger.ts';
import type { Config } from '../model/project/config.ts';
import { type Repository, requireRepository } from '../platform/git/repository.ts';
import { updateGitignore } from './gitignore.ts';
import { installHooks, readHooks } from './hooks.ts';
import { dropLegacyKeys, readSettings } from './settings.ts';
import { installSkills } from './skills.ts';

/** Brings the files in the work tree that aiwf owns into line with this version and the settings. */
export const refreshFiles = (destination: Destination, config: Config, commands: Context['commands']): LedgerRow[] => [
  ...installSkills(destination, commands),
  ...dropLegacyKeys(destination),
  updateGitignore(destination, config),
];

/** The same, and the hooks. The caller holds the lock. */
export async function refresh(repository: Repository, commands: Context['commands']): Promise<Ledger> {
  const { root } = repository;
  const config = readSettings(root);
  const found = await readHooks(repository);
  const files = refreshFiles({ root }, config, commands);
  const { steps, collisions } = installHooks({ root }, repository, found, config);
  return { steps: [...files, ...steps], collisions };
}

export const ledgerReport = <Result extends Ledger>(
  result: Result,
  metadata: Record<string, unknown>,
): Report<Result> => ({ result, metadata, exit: result.collisions.length > 0 ? 1 : 0 });

export async function update({ root, commands }: Context): Promise<Report<Ledger>> {
  const repository = await requireRepository(root);
  return ledgerReport(await withLock(repository, () => refresh(repository, commands)), { root });
}
