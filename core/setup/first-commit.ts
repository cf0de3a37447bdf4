import { COMMITTING } from '../kernel/changes/lock.ts';
import { withLock } from '../kernel/changes/recover.ts';
import type { Ledger } from '../kernel/writes/ledger.ts';
import { git, nulSeparated } from '../platform/git/git.ts';
import type { Repository } from '../platform/git/repository.ts';

const OUTSIDE_THE_TREE = /^(\.git\/|\.\.|\/)/;

/** The files that `init` wrote and that git does not ignore. */
export async function filesToCommit({ root }: Repository, { steps }: Ledger): Promise<string[]> {
  const written = steps.filter(({ action }) => action === 'created' || action === 'updated').map(({ path }) => path);
  const paths = written.filter((path) => !OUTSIDE_THE_TREE.test(path));
  if (paths.length === 0) return [];
  return nulSeparated(
    await git(root, ['ls-files', '-z', '--others', '--modified', '--exclude-standard', '--', ...paths]),
  );
}

/** An ordinary commit of these files alone. Whatever else is staged stays staged. */
export const commitSetUp = (repository: Repository, files: readonly string[]): Promise<void> =>
  withLock(repository, async () => {
    const { root, commonDir } = repository;
    await git(root, ['add', '--', ...files]);
    const options = { runsHooks: true, env: { [COMMITTING]: commonDir } };
    await git(root, ['commit', '--quiet', '--only', '--message=Set up aiwf', '--', ...files], options);
  });
