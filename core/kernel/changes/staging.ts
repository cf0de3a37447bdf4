import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { replaceFile } from '../../platform/documents/replace-file.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { type GitOptions, git, gitFailure, nulSeparated, tryGit } from '../../platform/git/git.ts';
import { type Repository, statePath } from '../../platform/git/repository.ts';
import { afterMoves, isRespelling, type Step } from './change.ts';
import { holdingIndex } from './stranded-locks.ts';

const INDEX_PATIENCE_MS = 2000;
const MOST_STAGED_SIDE_BY_SIDE = 20;

/** What a step changes in git's index. Paths here count from the top of the work tree. */
export interface IndexEdits {
  /** Lines for `update-index --index-info`, which carry a moved file's committed content to its new path. */
  moved: string[];
  /** Files to take from disk. */
  written: string[];
  /** Every path whose entry changes. */
  paths: string[];
}

export async function planIndexEdits(
  { root, top, prefix }: Repository,
  { moves = [], writes = [] }: Step,
): Promise<IndexEdits> {
  const written = writes.map(({ path }) => prefix + path);
  const edits: IndexEdits = { moved: [], written, paths: [] };
  const movedFrom = new Set<string>();
  // Files that are rewritten anyway have no committed content to carry over, which spares several git processes.
  // But where the disk ignores case, git would still find a respelled file under its old name, and keep that entry.
  const rewritten = new Set(written);
  const carriesContent = moves.some((move) => !rewritten.has(prefix + move.to) || isRespelling(move));
  if (!carriesContent) written.push(...moves.map(({ from }) => prefix + from));
  for (const entry of carriesContent ? nulSeparated(await git(root, ['ls-files', '--stage', '-z'])) : []) {
    const [, mode, blob = '', path = ''] = /^(\d+) (\w+) \d\t(.*)$/s.exec(entry) ?? [];
    const target = afterMoves(path, moves);
    if (target === path) continue;
    movedFrom.add(path);
    edits.moved.push(`0 ${'0'.repeat(blob.length)}\t${prefix}${path}`, `${mode} ${blob}\t${prefix}${target}`);
    edits.paths.push(prefix + path, prefix + target);
  }
  // A file that was never committed has no committed content to carry over, so it goes in as it is.
  for (const { from } of carriesContent ? moves : []) {
    const isLooseFile = !movedFrom.has(from) && statSync(join(top, prefix, from), { throwIfNoEntry: false })?.isFile();
    if (isLooseFile) written.push(prefix + afterMoves(from, moves));
  }
  edits.paths = [...new Set([...edits.paths, ...written])];
  return edits;
}

export async function waitForIndex(
  { gitDir }: Repository,
  deadline: number = Date.now() + INDEX_PATIENCE_MS,
): Promise<void> {
  const lock = join(gitDir, 'index.lock');
  while (existsSync(lock)) {
    if (Date.now() > deadline)
      throw new AiwfError('SYSTEM.GIT.INDEX_LOCKED', "git's index is locked", { details: { lock } });
    await pause(25);
  }
}

const listOf = (items: readonly string[]): string => `${items.join('\0')}\0`;

/** Runs a command that writes an index. Editors often hold the index for a moment. */
async function writeIndex(repository: Repository, args: string[], options: GitOptions): Promise<void> {
  const deadline = Date.now() + INDEX_PATIENCE_MS;
  const write = () => tryGit(repository.top, args, { ...options, detached: true });
  for (;;) {
    const { ok, stderr } = await (options.env?.GIT_INDEX_FILE ? write() : holdingIndex(repository, write));
    if (ok) return;
    if (!stderr.includes("index.lock': File exists") || Date.now() > deadline) throw gitFailure(args, stderr);
    await waitForIndex(repository, deadline);
  }
}

async function stage(repository: Repository, { moved, written }: IndexEdits, options: GitOptions): Promise<void> {
  const update = (items: string[], ...flags: string[]): Promise<void> =>
    writeIndex(repository, ['update-index', '-z', ...flags], { ...options, input: listOf(items) });
  if (moved.length > 0) await update(moved, '--index-info');
  if (written.length > 0) await update(written, '--add', '--remove', '--stdin');
}

/** Stages in the index that the commit is made from, and in the user's. Both have ended before it fails. */
export async function stageInBoth(
  repository: Repository,
  edits: IndexEdits,
  own: GitOptions,
  shared: GitOptions,
): Promise<void> {
  const first = stage(repository, edits, own);
  // Side by side, each would compress and write every new blob.
  if (edits.written.length > MOST_STAGED_SIDE_BY_SIDE) await first;
  for (const outcome of await Promise.allSettled([first, stage(repository, edits, shared)])) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
}

/** Sets the index entries of these paths to what HEAD has. */
export async function unstage(repository: Repository, paths: readonly string[], options: GitOptions): Promise<void> {
  if (paths.length === 0) return;
  // Not through a pipe: if we were killed before filling it, git would read an empty list, and reset the whole index.
  const list = statePath(repository, 'paths');
  replaceFile(list, listOf(paths));
  await writeIndex(repository, ['reset', '--quiet', `--pathspec-from-file=${list}`, '--pathspec-file-nul'], options);
}

/** The paths, from the top, whose index entry differs from HEAD. */
export async function stagedPaths({ top }: Repository, options?: GitOptions): Promise<string[]> {
  const plain = [
    '--no-renames',
    '--no-ext-diff',
    '--no-relative',
    '--ignore-submodules=none',
    '--ita-visible-in-index',
  ];
  return nulSeparated(await git(top, ['diff', '--cached', '--name-only', '-z', ...plain], options));
}
