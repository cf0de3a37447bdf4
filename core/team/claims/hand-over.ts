import type { Lock } from '../../kernel/changes/lock.ts';
import { withLock } from '../../kernel/changes/recover.ts';
import { readProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { findRepository, type Repository } from '../../platform/git/repository.ts';
import { dropIntent, unfulfilledIntent, withoutIntent } from './intent.ts';
import { changeRecordAnyway } from './store.ts';

export interface Desk {
  project: Project;
  /** Absent where other clones are not to be asked or told. */
  remote: string | undefined;
  lock: Lock;
}

/** Takes back an entry whose commit was never made, and whatever half of that commit its worktree still holds. */
async function settle(repository: Repository, { remote, lock }: Desk): Promise<void> {
  const intent = await unfulfilledIntent(repository);
  if (intent) {
    const there = await findRepository(intent.root);
    if (there) await withLock(there, async () => {}, lock);
    await changeRecordAnyway(repository, remote, (record) => withoutIntent(record, intent));
  }
  dropIntent(repository);
}

/** Runs work that changes who holds what: alone, and with nothing half done before it or after it. */
export function handOver<T>(repository: Repository, { local = false }, work: (desk: Desk) => Promise<T>): Promise<T> {
  return withLock(repository, async (lock) => {
    const project = await readProject(repository.root, repository);
    const desk = { project, lock, remote: local ? undefined : project.requireConfig().teamRemote };
    await settle(repository, desk);
    try {
      const outcome = await work(desk);
      dropIntent(repository);
      return outcome;
    } catch (error) {
      await settle(repository, desk).catch(() => {});
      throw error;
    }
  });
}
