import { AiwfError } from '../errors/aiwf-error.ts';
import { resolveCommit } from '../git/repository.ts';
import { requireTarget } from '../project/lookup.ts';
import type { Project } from '../project/project.ts';
import { COMMIT_END, isCommitEnd } from './ends.ts';

/** An end as it is stored, from how it was typed. What it names must exist. */
export async function resolveEnd(project: Project, typed: string): Promise<string> {
  if (!isCommitEnd(typed)) return requireTarget(project, typed).id;
  const name = typed.slice(COMMIT_END.length);
  const hash = await resolveCommit(project.root, name);
  if (!hash) throw new AiwfError('USER.INPUT.UNKNOWN_ID', `no commit is named ${name}`, { details: { id: typed } });
  return COMMIT_END + hash;
}
