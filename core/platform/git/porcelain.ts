import type { SimpleGit } from 'simple-git';
import { AiwfError } from '../errors/aiwf-error.ts';
import { environment } from './git.ts';

/** Runs porcelain that is not on a hot path, such as making a repository or a worktree. */
export async function withPorcelain<T>(cwd: string, work: (client: SimpleGit) => Promise<T>): Promise<T> {
  const { simpleGit, GitError } = await import('simple-git');
  const client = simpleGit({
    baseDir: cwd,
    allowEnvironment: Object.keys(environment()).filter((name) => name.startsWith('GIT_')),
    errors: (error, { exitCode, stdErr }) => error ?? (exitCode === 0 ? undefined : Buffer.concat(stdErr)),
  });
  try {
    return await work(client);
  } catch (cause) {
    if (cause instanceof GitError) throw new AiwfError('SYSTEM.GIT.FAILED', cause.message.trim(), { cause });
    throw cause;
  }
}
