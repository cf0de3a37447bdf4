import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Project } from '../../../model/project/project.ts';
import { makeFolder } from '../../../platform/documents/shared-folder.ts';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { git, gitFailure, tryGit } from '../../../platform/git/git.ts';
import type { TreeEntry } from '../../../platform/git/trees.ts';
import { itemised } from '../../../platform/text/words.ts';
import { type MergedPlan, mergePlans } from '../plan/merge-plans.ts';
import { conflictsIn, type Remark } from '../plan/remarks.ts';
import { editIndex, isInPlan, listIndex, storeVersion } from '../plan/tree.ts';
import type { Branch } from './work.ts';

function conflict(trunk: Branch, work: Branch, remarks: readonly Remark[]): AiwfError {
  const causes = itemised(remarks.map(({ path, note }) => `${path}: ${note}`));
  return new AiwfError('USER.PLAN.MERGE_CONFLICT', `${work.name} conflicts with ${trunk.name}:${causes}`, {
    details: { paths: remarks.map(({ path }) => path) },
    hint: `Nothing was changed. On ${work.name}, run \`git merge ${trunk.name}\` and \`aiwf resolve\`, settle what is left, commit, and land again`,
  });
}

/**
 * The tree that merging a branch into the trunk gives: git's merge of the code, and ours of the plan. Git works with an
 * index and an empty folder of its own, in which it writes only what it merges, so no checkout and no ref is touched.
 */
export async function mergeTrees(
  project: Project,
  trunk: Branch,
  work: Branch,
  bases: readonly string[],
): Promise<{ tree: string; plan: MergedPlan }> {
  const repository = project.requireRepository();
  const { top, gitDir, commonDir } = repository;
  // The lock is held, so what is here was left by a landing that was killed. Its git may live on, hence the new name.
  const scratch = join(commonDir, 'aiwf', 'landing');
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  const folder = join(scratch, String(Date.now()));
  makeFolder(folder);
  const index = { env: { GIT_INDEX_FILE: `${folder}.index` } };
  const apart = { env: { ...index.env, GIT_DIR: gitDir, GIT_WORK_TREE: folder } };
  const settings = ['core.sparseCheckout', 'core.fsmonitor', 'core.splitIndex'].flatMap((key) => ['-c', `${key}=`]);
  try {
    await git(folder, [...settings, 'read-tree', trunk.tip], apart);
    const args = ['merge-recursive', ...bases, '--', trunk.tip, work.tip];
    const [code, plan] = await Promise.all([
      tryGit(folder, [...settings, ...args], apart),
      mergePlans(project, { base: bases[0], ours: trunk.tip, theirs: work.tip }),
    ]);
    const entries = await listIndex(repository, index);
    const unmerged = new Set(entries.filter(({ stage }) => stage > 0).map(({ path }) => path));
    if (!code.ok && (code.stderr.match(/^(?:fatal|error):/m) || !code.stdout.includes('CONFLICT')))
      throw gitFailure(args, code.stderr || code.stdout);
    const inCode = [...unmerged]
      .filter((path) => !isInPlan(path))
      .map((path) => ({ path, note: 'git cannot merge it' }));
    const conflicts = [...conflictsIn(plan.outcomes), ...inCode];
    if (conflicts.length > 0) throw conflict(trunk, work, conflicts);

    const merged: TreeEntry[] = [...plan.unchanged];
    for (const outcome of plan.outcomes)
      if (outcome.merged) merged.push(await storeVersion(repository, outcome.merged));
    const byGit = entries.filter(({ path }) => isInPlan(path));
    await editIndex(repository, byGit, merged, index);
    return { tree: (await git(top, ['write-tree'], index)).trim(), plan };
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}
