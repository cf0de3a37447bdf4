import { withLock } from '../../../kernel/changes/recover.ts';
import type { Context, Report } from '../../../kernel/verbs/declaration.ts';
import { readProject } from '../../../model/project/load.ts';
import { requireRepository } from '../../../platform/git/repository.ts';
import { finishedMerge, type UnfinishedMerge, unfinishedMerge } from '../operation.ts';
import { newErrors } from '../plan/judge.ts';
import { resolveAfter } from './after.ts';
import { resolveDuring } from './during.ts';
import type { Tally } from './repairs.ts';

export interface Resolution extends Tally {
  /** What is unfinished. In that case the mended files are staged, and otherwise committed. */
  during?: UnfinishedMerge['name'];
  /** Of the commits that were made. */
  subjects?: string[];
  dry_run?: boolean;
}

export async function resolve(context: Context): Promise<Report<Resolution>> {
  const { root, dryRun } = context;
  const repository = await requireRepository(root);
  const unfinished = await unfinishedMerge(repository);
  const finished = unfinished ? undefined : await finishedMerge(repository);
  const tally = await (unfinished
    ? withLock(repository, () => resolveDuring(context, repository, unfinished))
    : resolveAfter(context, finished));

  // Two sound changes can be wrong together, as two dependencies that close a circle.
  const { ours, theirs } = unfinished?.step ?? finished?.commits ?? {};
  const isJudged = ours && theirs && !dryRun && tally.conflicts.length === 0;
  const project = await readProject(root, repository);
  const findings = isJudged ? await newErrors(project, project, [ours, theirs]) : [];
  return {
    result: { during: unfinished?.name, ...tally, dry_run: dryRun || undefined },
    findings,
    exit: tally.conflicts.length + findings.length > 0 ? 1 : 0,
  };
}
