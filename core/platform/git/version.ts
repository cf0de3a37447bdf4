import { remembered } from '../cache/cache-file.ts';
import { stampOf } from '../cache/stamps.ts';
import { AiwfError } from '../errors/aiwf-error.ts';
import { findProgram } from '../programs/find-program.ts';
import { git } from './git.ts';
import { type Repository, statePath } from './repository.ts';

/** The first with `rev-parse --end-of-options`. */
const OLDEST = { major: 2, minor: 30 };

/** The version of the git on PATH. One that is too old is refused. */
export async function supportedGitVersion(cwd: string): Promise<string> {
  const [version = 'unknown', major = 0, minor = 0] = /(\d+)\.(\d+)[.\d]*/.exec(await git(cwd, ['version'])) ?? [];
  if ((Number(major) - OLDEST.major || Number(minor) - OLDEST.minor) >= 0) return version;
  throw new AiwfError(
    'SYSTEM.PLATFORM.UNSUPPORTED',
    `git ${version} is too old: aiwf needs ${OLDEST.major}.${OLDEST.minor} or later`,
    {
      hint: 'Install a newer one: `brew install git` or `apt install git`',
    },
  );
}

/** The same refusal, asking git only when its executable is not the one that last passed. */
export async function refuseOldGit(repository: Repository): Promise<void> {
  const stamp = stampOf(findProgram('git', repository.root) ?? '');
  const ask = (): Promise<string> => supportedGitVersion(repository.root);
  await (stamp ? remembered(statePath(repository, 'git.cache'), stamp, ask) : ask());
}
