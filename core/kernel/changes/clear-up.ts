import { existsSync } from 'node:fs';
import { type Repository, statePath } from '../../platform/git/repository.ts';

/** Before the plan is read: finishes or undoes the work of a verb that was killed halfway. */
export async function clearUpAfterCrash(repository: Repository | undefined): Promise<void> {
  if (repository && existsSync(statePath(repository, 'journal')))
    await (await import('./recover.ts')).recoverIfAbandoned(repository);
}
