import { join } from 'node:path';
import { recentEvents } from '../model/history/recent.ts';
import { readProject } from '../model/project/load.ts';
import { replaceFile } from '../platform/documents/replace-file.ts';
import type { Repository } from '../platform/git/repository.ts';
import { printableLines } from '../platform/text/printable.ts';
import { planStatus } from '../reports/status.ts';
import { statusMarkdown } from '../reports/status-markdown.ts';

/** The work of the `post-commit` hook. As there, a failure leaves the old file and fails no commit. */
export async function writeStatusFile(repository: Repository): Promise<void> {
  const { top } = repository;
  try {
    const [recent_activity, project] = await Promise.all([
      recentEvents(repository),
      readProject(top, { ...repository, root: top, prefix: '' }),
    ]);
    replaceFile(
      join(top, 'STATUS.md'),
      printableLines(statusMarkdown({ ...planStatus(project), recent_activity, worktrees: [] })),
    );
  } catch {}
}
