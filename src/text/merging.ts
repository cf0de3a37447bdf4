import { shortHash } from '../../core/model/history/commit.ts';
import { printable } from '../../core/platform/text/printable.ts';
import type { MergedFile } from '../../core/team/merging/driver.ts';
import type { Landed } from '../../core/team/merging/land/land.ts';
import type { Remark } from '../../core/team/merging/plan/remarks.ts';
import type { Resolution } from '../../core/team/merging/resolve/resolve.ts';
import { findingLine } from './findings.ts';
import { lines } from './style.ts';
import type { Renderer } from './view.ts';

const PREVIEW = 'This is a preview: nothing was changed.';

const remarks = (label: string, list: readonly Remark[]): string[] =>
  list.map(({ path, note }) => `${label} ${printable(`${path}: ${note}`)}`);

/** The driver's command knows our answer by how it begins. */
export const mergedFileText: Renderer<MergedFile> = ({ result: { path, conflicts, renumbered } }) =>
  lines(
    printable(
      conflicts.length > 0 ? `aiwf: ${path}: both sides changed ${conflicts.join(', ')}` : `aiwf: merged ${path}`,
    ),
    renumbered.map(
      ({ from, to }) => `aiwf: the incoming ${from} is now ${to}; \`aiwf resolve\` brings its links along`,
    ),
  );

function nextStep({ during, mended, conflicts }: Resolution): string | false {
  const finish = `\`git ${during === 'merge' ? 'commit' : `${during} --continue`}\``;
  if (conflicts.length > 0)
    return `Settle each conflict by hand, \`git add\` it, and run ${during ? finish : '`git commit`'}.`;
  if (!during) return mended.length === 0 && 'Nothing to resolve.';
  return `No conflict is left. Finish with ${finish}${during === 'rebase' ? ', then resolve once more' : ''}.`;
}

export const resolutionText: Renderer<Resolution> = ({ result, findings = [] }, { style }) =>
  lines(
    remarks(style.green('mended  '), result.mended),
    remarks(style.red('conflict'), result.conflicts),
    result.subjects,
    findings.map(findingLine),
    result.dry_run && result.mended.length > 0 ? style.dim(PREVIEW) : findings.length === 0 && nextStep(result),
  );

export const landedText: Renderer<Landed> = ({ result }, { style, warn }) => {
  const { branch, trunk, how, commit, mended, removed_worktree, removed_branch, kept, dry_run } = result;
  if (kept) warn(lines(`${branch} stays: ${kept}`));
  const landed = dry_run ? `${branch} can land on ${trunk}` : `Landed ${branch} on ${trunk} as ${shortHash(commit)}`;
  return lines(
    how === 'already' ? `${trunk} already has all of ${branch}` : `${landed} (${how})`,
    remarks(style.green('mended'), mended),
    removed_worktree && `Removed the worktree ${removed_worktree}`,
    removed_branch && `Removed the branch ${branch}`,
    dry_run && style.dim(PREVIEW),
  );
};
