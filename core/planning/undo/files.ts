import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterMoves, reversed } from '../../kernel/changes/change.ts';
import { canApply, contentAt, type FileJournal, inverted, planFiles } from '../../kernel/changes/journal.ts';
import { journalOf } from '../../kernel/changes/journal-store.ts';
import type { Travel } from '../../kernel/changes/travel.ts';
import { isInside } from '../../model/entities/paths.ts';
import { shortHash } from '../../model/history/commit.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import { PROJECT_FOLDERS } from '../../model/project/layout.ts';
import { refused } from '../../platform/errors/aiwf-error.ts';
import { changedPaths } from '../../platform/git/diffs.ts';
import { git, nulSeparated } from '../../platform/git/git.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { type UncommittedFile, uncommittedFiles } from '../../platform/git/status.ts';

type Step = Omit<Travel, 'paths' | 'files'>;

function refuseEdits([edited]: UncommittedFile[]): void {
  if (edited) throw refused(`${edited.path} has uncommitted edits`, 'Commit them, or set them aside with `git stash`');
}

/** From the commit's own journal, which also knows the edits and untracked files that the verb carried along. */
function fromJournal(
  repository: Repository,
  step: Step,
  paths: string[],
  edited: UncommittedFile[],
): FileJournal | undefined {
  const { root, top, prefix } = repository;
  const kept = journalOf(repository, step.commit);
  const journalled = new Set(kept?.indexPaths);
  if (kept?.prefix !== prefix || !paths.every((path) => journalled.has(path))) return undefined;
  const files = step.direction === 'undo' ? inverted(kept.files) : kept.files;
  if (!canApply(root, files)) return undefined;
  const back = reversed(files.moves);
  const rewritten = new Set(files.writes.map(({ path }) => prefix + afterMoves(path, back)));
  const wasCarried = ({ path, staged }: UncommittedFile): boolean =>
    !staged &&
    (rewritten.has(path) ||
      (statSync(join(top, path), { throwIfNoEntry: false })?.mtimeMs ?? Infinity) <= kept.writtenAt);
  refuseEdits(edited.filter((file) => !wasCarried(file)));
  return files;
}

const isPlanFile = (path: string): boolean =>
  path === CONFIG_FILE || /^roadmap\.md$/i.test(path) || PROJECT_FOLDERS.some((folder) => isInside(path, folder));

/** From git alone, for a commit that was made elsewhere or whose files a hook has changed. */
async function fromGit({ root, top, prefix }: Repository, step: Step, paths: string[]): Promise<FileJournal> {
  const foreign = paths.find((path) => !path.startsWith(prefix) || !isPlanFile(path.slice(prefix.length)));
  if (foreign)
    throw refused(
      `${shortHash(step.commit)} also changes ${foreign}, which is no part of the plan`,
      'Use git for this one',
    );
  const target = step.direction === 'undo' ? step.parent : step.commit;
  const scratch = mkdtempSync(join(tmpdir(), 'aiwf-'));
  try {
    const env = { GIT_INDEX_FILE: join(scratch, 'index') };
    await git(top, ['read-tree', target ?? '--empty'], { env });
    const present = new Set(nulSeparated(await git(top, ['ls-files', '-z'], { env })));
    const input = paths.flatMap((path) => (present.has(path) ? `${path}\0` : [])).join('');
    await git(top, ['checkout-index', `--prefix=${scratch}/files/`, '-z', '--stdin'], { env, input });
    const files = planFiles(root, { writes: paths.map((path) => ({ path: path.slice(prefix.length), text: null })) });
    for (const write of files.writes) write.after = contentAt(join(scratch, 'files', prefix, write.path));
    return files;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** What to do to the files that a commit changes, to take it back or to make it again. Refuses to lose an edit. */
export async function filesFor(repository: Repository, step: Step): Promise<Pick<Travel, 'paths' | 'files'>> {
  const [paths, uncommitted] = await Promise.all([
    changedPaths(repository.top, step.commit),
    uncommittedFiles(repository),
  ]);
  const changed = new Set(paths);
  const edited = uncommitted.filter(({ path }) => changed.has(path));
  const files = fromJournal(repository, step, paths, edited);
  if (files) return { paths, files };
  refuseEdits(edited);
  return { paths, files: await fromGit(repository, step, paths) };
}
