import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readLog } from '../../model/history/commit.ts';
import { replaceFile } from '../../platform/documents/replace-file.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { type GitOptions, git, tryGit } from '../../platform/git/git.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { COMMITTING } from './lock.ts';

/** What `merge --squash` and `cherry-pick --no-commit` leave for the user's next commit, and any commit deletes. */
const PREPARED_MESSAGES = ['SQUASH_MSG', 'MERGE_MSG'];

const COMMIT = ['-c', 'i18n.commitEncoding=UTF-8', 'commit', '--quiet', '--allow-empty', '--cleanup=whitespace'];

export async function gitCommit(repository: Repository, message: string, { env, holding }: GitOptions): Promise<void> {
  const { top, gitDir, commonDir } = repository;
  const prepared = PREPARED_MESSAGES.map((name) => join(gitDir, name))
    .filter((path) => existsSync(path))
    .map((path) => ({ path, bytes: readFileSync(path) }));
  const options = { input: message, runsHooks: true, holding, env: { ...env, [COMMITTING]: commonDir } };
  const { ok, stdout, stderr } = await tryGit(top, [...COMMIT, '--file=-'], options);
  for (const { path, bytes } of prepared) replaceFile(path, bytes);
  if (ok) return;
  const output = `${stdout}${stderr}`.trim();
  const isAboutTheSubject = /commitlint|conventional commit/i.test(output);
  throw new AiwfError(
    'SYSTEM.GIT.COMMIT_FAILED',
    `git did not make the commit${output ? `:\n${output}` : ', and a hook may have refused it in silence'}`,
    {
      hint: isAboutTheSubject
        ? "Nothing was changed. In aiwf.yaml, `commit: { subject: 'chore(plan): {subject}' }` gives subjects that form"
        : 'Nothing was changed. Mend what git or its hook reports, then try again',
    },
  );
}

const squeezed = (line: string): string => line.replace(/\s+/g, '');

/** The trailers are the only record of what happened, so a commit that a hook has robbed of one is taken back. */
export async function refuseLostTrailers(
  { root, gitDir }: Repository,
  message: string,
  parent: string | undefined,
  { holding }: GitOptions,
): Promise<void> {
  const afterHooks = join(gitDir, 'COMMIT_EDITMSG');
  if (existsSync(afterHooks) && readFileSync(afterHooks, 'utf8') === message) return;
  const [made, another] = await readLog(root, ['HEAD', ...(parent ? [`^${parent}`] : [])]);
  if (!made || another) return;
  const kept = new Set(made.trailers.map(([key, value]) => squeezed(`aiwf-${key}:${value}`)));
  const written = message.slice(message.lastIndexOf('\n\n')).match(/^aiwf-.*(?:\n .*)*/gm) ?? [];
  const lost = written.find((trailer) => !kept.has(squeezed(trailer)));
  if (!lost) return;
  const back = [...(parent ? ['HEAD', parent] : ['-d', 'HEAD']), made.hash];
  await git(root, ['update-ref', '-m', 'aiwf rollback', ...back], { holding, detached: true });
  throw new AiwfError('SYSTEM.GIT.COMMIT_FAILED', `a hook took the trailer ${lost.split(':')[0]} out of the message`, {
    hint: `Nothing was changed. Have the hook keep the lines that start with aiwf-, or skip it when ${COMMITTING} is set`,
  });
}
