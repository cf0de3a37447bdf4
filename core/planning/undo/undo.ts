import { existsSync, readFileSync } from 'node:fs';
import type { Journey } from '../../kernel/changes/commit.ts';
import { journalOf } from '../../kernel/changes/journal-store.ts';
import { type Travel, undonePath } from '../../kernel/changes/travel.ts';
import { type Commit, readLog, shortHash, trailerOf } from '../../model/history/commit.ts';
import { SUBJECT_MARK } from '../../model/project/config.ts';
import type { Project } from '../../model/project/project.ts';
import { refused } from '../../platform/errors/aiwf-error.ts';
import { askGit } from '../../platform/git/git.ts';
import { headCommit, type Repository } from '../../platform/git/repository.ts';
import { filesFor } from './files.ts';

export interface Travelled {
  /** The full hash of the commit that was taken back or returned to. */
  commit: string;
}

interface Input {
  commit?: string;
}

const named = ({ hash, subject }: Commit): string => `${shortHash(hash)} (${subject})`;

const readCommit = async ({ root }: Repository, name: string): Promise<Commit | undefined> =>
  (await readLog(root, ['--max-count=1', '--ignore-missing', name]))[0];

async function journey(
  repository: Repository,
  commit: Commit,
  direction: Travel['direction'],
  input: Input,
): Promise<Journey<Travelled>> {
  const { hash, parents, subject } = commit;
  if (input.commit && !hash.startsWith(input.commit))
    throw refused(`${direction} would now act on ${named(commit)}, not on ${shortHash(input.commit)}`);
  const step = { commit: hash, parent: parents[0], direction };
  const { paths, files } = await filesFor(repository, step);
  return {
    subject: `${direction === 'undo' ? 'Undid' : 'Redid'} ${shortHash(hash)}: ${subject}`,
    travel: { ...step, paths, files },
    // For the preview alone.
    moves: files.moves,
    writes: files.writes.map(({ path, after }) => ({ path, text: after && '' })),
    validation: 'none',
    result: { commit: hash },
  };
}

async function refuseIfShared({ root }: Repository, commit: Commit): Promise<void> {
  const format = '--format=%(if)%(HEAD)%(then)%(else)%(refname:short)%(end)';
  const refs = await askGit(root, [
    'for-each-ref',
    `--contains=${commit.hash}`,
    format,
    'refs/heads',
    'refs/tags',
    'refs/remotes',
  ]);
  const holders = (refs ?? '').split('\n').filter(Boolean);
  if (holders.length === 0) return;
  throw refused(
    `${named(commit)} is also in ${holders.slice(0, 3).join(', ')}`,
    `Take it back with a new commit instead: \`git revert ${shortHash(commit.hash)}\``,
  );
}

export async function undo(project: Project, input: Input): Promise<Journey<Travelled>> {
  const repository = project.requireRepository();
  const commit = await readCommit(repository, 'HEAD');
  if (!commit) throw refused('there is no commit to undo');
  if (commit.parents.length > 1) throw refused(`the newest commit, ${named(commit)}, is a merge`);
  // People put these trailers on commits of their own too, but not with such a subject.
  const [opening = ''] = project.config.subjectPattern?.split(SUBJECT_MARK) ?? [];
  const looksLikeOurs =
    ['aiwf ', `${opening}aiwf `].some((start) => commit.subject.startsWith(start)) &&
    (trailerOf(commit, 'verb') ?? trailerOf(commit, 'action'));
  if (!looksLikeOurs && !journalOf(repository, commit.hash))
    throw refused(`the newest commit, ${named(commit)}, was not made by aiwf`);
  await refuseIfShared(repository, commit);
  if (commit.parents.length === 0) await refuseWithoutBranchOrHistory(repository, commit);
  return journey(repository, commit, 'undo', input);
}

/** A first commit can be taken back only by emptying a branch, and in a shallow clone it merely looks like the first. */
async function refuseWithoutBranchOrHistory({ root }: Repository, commit: Commit): Promise<void> {
  const [isShallow, branch] =
    (await askGit(root, ['rev-parse', '--is-shallow-repository', '--symbolic-full-name', 'HEAD']))?.split('\n') ?? [];
  if (isShallow === 'true' || branch === 'HEAD')
    throw refused(`there is no commit before ${named(commit)} to go back to`);
}

export async function redo(project: Project, input: Input): Promise<Journey<Travelled>> {
  const repository = project.requireRepository();
  const record = undonePath(repository, await headCommit(repository.root));
  const hash = existsSync(record) ? /^[0-9a-f]{40,}$/.exec(readFileSync(record, 'utf8'))?.[0] : undefined;
  const commit = hash && (await readCommit(repository, hash));
  if (!commit) throw refused('there is nothing to redo', 'Redo follows `aiwf undo`, before any other commit is made');
  return journey(repository, commit, 'redo', input);
}
