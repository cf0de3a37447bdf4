import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Repository } from '../git/repository.ts';
import { recentEvents } from '../history/events.ts';
import { readProject } from '../project/load.ts';
import { planStatus, RECENT_EVENTS } from '../reports/status.ts';
import { statusMarkdown } from '../reports/status-markdown.ts';
import { printableLines } from '../text/printable.ts';

/** The work of the `post-commit` hook. As there, a failure leaves the old file and fails no commit. */
export async function writeStatusFile(repository: Repository): Promise<void> {
  const { top } = repository;
  const file = join(top, 'STATUS.md');
  const draft = `${file}.tmp`;
  try {
    const [recent_activity, project] = await Promise.all([
      recentEvents(top, RECENT_EVENTS),
      readProject(top, { ...repository, root: top, prefix: '' }),
    ]);
    rmSync(draft, { force: true });
    writeFileSync(draft, printableLines(statusMarkdown({ ...planStatus(project), recent_activity, worktrees: [] })));
    renameSync(draft, file);
  } catch {
    await rm(draft, { force: true }).catch(() => {});
  }
}
