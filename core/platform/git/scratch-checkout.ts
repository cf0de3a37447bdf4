import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { git } from './git.ts';
import type { Repository } from './repository.ts';

export interface ScratchCheckout {
  /** The project's root there. */
  root: string;
  /** Puts these files and folders, from the root, on disk. At first there are none. */
  checkOut(paths: readonly string[]): Promise<void>;
}

const NO_HOOKS = ['-c', 'core.hooksPath=/dev/null', '-c', 'core.fsmonitor=false'];

/**
 * Works in a temporary worktree at a commit, and on its `branch` if it has one. Git is not told of the worktree, so no
 * one else sees it, and a kill leaves nothing in the repository (gitrepository-layout describes `commondir`).
 */
export async function withScratchCheckout<T>(
  { commonDir, prefix }: Repository,
  { commit, branch }: { commit: string; branch?: string },
  work: (checkout: ScratchCheckout) => Promise<T>,
): Promise<T> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'aiwf-')));
  const [top, gitDir] = [join(scratch, 'tree'), join(scratch, 'git')];
  const run = (args: string[], input?: string): Promise<string> => git(top, [...NO_HOOKS, ...args], { input });
  try {
    const hasTable = existsSync(join(commonDir, 'reftable'));
    for (const folder of [join(top, prefix), join(gitDir, hasTable ? 'reftable' : '')])
      mkdirSync(folder, { recursive: true });
    writeFileSync(join(top, '.git'), `gitdir: ${gitDir}\n`);
    writeFileSync(join(gitDir, 'commondir'), `${commonDir}\n`);
    writeFileSync(join(gitDir, 'HEAD'), 'ref: refs/heads/.invalid\n');
    if (!hasTable) writeFileSync(join(gitDir, 'HEAD'), `${commit}\n`);
    await run(branch ? ['symbolic-ref', 'HEAD', branch] : ['update-ref', '--no-deref', 'HEAD', commit]);
    await run(['read-tree', commit]);
    return await work({
      root: join(top, prefix),
      async checkOut(paths) {
        const files = await run(['ls-files', '-z', '--', ...paths.map((path) => prefix + path)]);
        await run(['checkout-index', '--force', '-z', '--stdin'], files);
      },
    });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
