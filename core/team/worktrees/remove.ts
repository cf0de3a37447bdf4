import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { withLock } from '../../kernel/changes/recover.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { isInside } from '../../model/entities/paths.ts';
import { readProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { trunksOf } from '../../model/project/trunk.ts';
import { destinationOf } from '../../platform/documents/real-path.ts';
import { refused, unknownName } from '../../platform/errors/aiwf-error.ts';
import { git } from '../../platform/git/git.ts';
import { withPorcelain } from '../../platform/git/porcelain.ts';
import { type Repository, requireRepository } from '../../platform/git/repository.ts';
import { hasCommit, listWorktrees, type Worktree } from '../../platform/git/worktrees.ts';
import { plural } from '../../platform/text/words.ts';
import { isInTrunk } from './ahead.ts';
import { type Survey, surveyWorktrees } from './survey.ts';

export interface RemovedWorktree {
  path: string;
  /** Empty if it was detached. The branch itself stays. */
  branch: string;
}

function findWorktree({ worktrees }: Survey, typed: string, { cwd, root }: Context): Worktree {
  const paths = [cwd, root].map((from) => destinationOf(resolve(from, typed)));
  const found =
    worktrees.find(({ branch }) => branch && branch === typed) ?? worktrees.find(({ path }) => paths.includes(path));
  if (found) return found;
  throw unknownName(
    'worktree',
    typed,
    worktrees.map(({ branch, path }) => branch || path),
  );
}

async function refuseUnmerged(project: Project, { path, head }: Worktree): Promise<void> {
  if (await isInTrunk(project, head)) return;
  const { branch, local, shared } = await trunksOf(project);
  const trunk = local ?? shared;
  const ahead = Number(
    await git(project.root, ['rev-list', '--count', head, ...(trunk ? [`^${trunk.commit}`] : []), '--']),
  );
  throw refused(
    `${path} has ${plural(ahead, 'commit')} that ${branch} lacks`,
    'Merge the work first, or give it up with `git worktree remove`',
  );
}

async function refuseLoss(repository: Repository, survey: Survey, worktree: Worktree): Promise<void> {
  const { path } = worktree;
  if (path === repository.top) throw refused(`${path} is the worktree that you are in`, 'Run this from another one');
  if (path === survey.worktrees[0]?.path) throw refused(`${path} is the main worktree, which holds the repository`);
  const inner = survey.worktrees.find((other) => other.path !== path && isInside(other.path, path));
  if (inner) throw refused(`${path} holds another worktree, ${inner.path}`, 'Remove that one first');
  if (hasCommit(worktree)) await refuseUnmerged(await readProject(repository.root, repository), worktree);
  // Asked afresh, since a setting can hide untracked files from a plain status, and so from git's own guard.
  if (existsSync(path) && (await git(path, ['status', '--porcelain', '--untracked-files=normal'])))
    throw refused(`${path} has uncommitted changes`, 'Commit or discard them first');
}

export async function removeWorktree(context: Context, input: { worktree: string }): Promise<Report<RemovedWorktree>> {
  const { root } = context;
  const repository = await requireRepository(root);
  return withLock(repository, async () => {
    const survey = await surveyWorktrees(repository, await listWorktrees(root));
    const worktree = findWorktree(survey, input.worktree, context);
    await refuseLoss(repository, survey, worktree);
    await withPorcelain(root, (client) => client.raw(['worktree', 'remove', '--', worktree.path]));
    return { result: { path: worktree.path, branch: worktree.branch }, metadata: { root } };
  });
}
