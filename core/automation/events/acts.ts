import type { Commit } from '../../model/history/commit.ts';
import { hasVerb } from '../../model/history/events.ts';
import { openHistory } from '../../model/history/history.ts';
import { readPlanLog } from '../../model/history/parts.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { type Repository, resolveCommit } from '../../platform/git/repository.ts';

/** What was done to the plan on the way to HEAD, oldest first. */
export async function actsAtHead(repository: Repository): Promise<Commit[]> {
  const history = await openHistory(repository);
  return Array.from(history.entries(), ([, read]) => read())
    .flat()
    .filter(hasVerb);
}

/** The same, on the way to other commits. */
export async function actsAt(repository: Repository, revisions: readonly string[]): Promise<Commit[]> {
  const commits = await readPlanLog(repository, ['--reverse', '--ignore-missing', ...revisions]);
  return commits.flatMap(({ parts }) => parts).filter(hasVerb);
}

export async function requireCommit({ root }: Repository, name: string): Promise<string> {
  const hash = await resolveCommit(root, name);
  if (hash) return hash;
  throw new AiwfError('USER.INPUT.UNKNOWN_ID', `no commit is named ${name}`, { details: { id: name } });
}
