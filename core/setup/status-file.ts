import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { recentEvents } from '../model/history/recent.ts';
import { readProject } from '../model/project/load.ts';
import { replaceFile } from '../platform/documents/replace-file.ts';
import { ignoredAmong } from '../platform/git/hidden.ts';
import type { Repository } from '../platform/git/repository.ts';
import { printableLines } from '../platform/text/printable.ts';
import { planStatus } from '../reports/status.ts';
import { statusMarkdown } from '../reports/status-markdown.ts';
import { hasOwnStatusFile, STATUS_FILE } from './own-status.ts';

/** A worktree whose branch lacks our line in `.gitignore` would be left with an untracked file, and could not land. */
const wouldSoil = async ({ root, gitDir, commonDir }: Repository): Promise<boolean> =>
  gitDir !== commonDir && !existsSync(join(root, STATUS_FILE)) && (await ignoredAmong(root, [STATUS_FILE])).size === 0;

/** The work of the `post-commit` hook. A failure leaves the old file and fails no commit. */
export async function writeStatusFile(repository: Repository): Promise<void> {
  const { root } = repository;
  try {
    if (hasOwnStatusFile(root) || (await wouldSoil(repository))) return;
    const [recent_activity, project] = await Promise.all([recentEvents(repository), readProject(root, repository)]);
    if (!project.requireConfig().updateStatusMd) return;
    replaceFile(
      join(root, STATUS_FILE),
      printableLines(statusMarkdown({ ...planStatus(project), recent_activity, worktrees: [] })),
    );
  } catch {}
}
