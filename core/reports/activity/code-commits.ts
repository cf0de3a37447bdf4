import { KIND_FOLDERS } from '../../model/entities/kinds.ts';
import { isInside } from '../../model/entities/paths.ts';
import { changesOf } from '../../model/history/changes.ts';
import { type Commit, readLog } from '../../model/history/commit.ts';
import { hasVerb } from '../../model/history/events.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import type { Project } from '../../model/project/project.ts';
import { headCommit } from '../../platform/git/repository.ts';

export type CodeCommit = Pick<Commit, 'hash' | 'date' | 'subject'>;

const LOOKED_AT = 300;
const PLAN_PATHS = [...KIND_FOLDERS, '.aiwf', CONFIG_FILE, 'STATUS.md', 'ROADMAP.md'];

/** The newest commits that no verb made and that changed more than the plan: those that could have mended a gap. */
export async function recentCodeCommits({ repository }: Project, limit = 10): Promise<CodeCommit[]> {
  const head = repository && (await headCommit(repository.root));
  if (!repository || !head) return [];
  const { root, top, prefix } = repository;
  const log = await readLog(root, ['--no-merges', `--max-count=${LOOKED_AT}`, head]);
  // A squash may hold our events and the code too. Its own words come first.
  const commits = log.filter(({ parts }) => !parts.slice(0, 1).some(hasVerb));
  const diffs = await changesOf(top, commits, []);
  const isCode = (path: string): boolean => !PLAN_PATHS.some((own) => isInside(path, prefix + own));
  return commits
    .filter(({ hash }) => diffs.get(hash)?.some(({ path }) => isCode(path)))
    .slice(0, limit)
    .map(({ hash, date, subject }) => ({ hash, date, subject }));
}
