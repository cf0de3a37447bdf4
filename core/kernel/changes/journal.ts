import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { isInside } from '../../model/entities/paths.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { afterMoves, isRespelling, type Move, reversed, type Step } from './change.ts';

/** A file's bytes in base64, or `null` where there is no file. */
type Content = string | null;

/** Everything needed to make a step's changes on disk, and to take them back from any point. */
export interface FileJournal {
  newFolders: string[];
  moves: Move[];
  writes: { path: string; before: Content; after: Content }[];
}

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;
export const contentAt = (path: string): Content => (existsSync(path) ? readFileSync(path).toString('base64') : null);
const draftOf = (path: string): string => join(dirname(path), '.aiwf-draft');

/** Whether something stands where a move leads, other than the moving file itself under a name in another case. */
function isTaken(root: string, move: Move): boolean {
  const [source, target] = [move.from, move.to].map((path) => lstatSync(join(root, path), { throwIfNoEntry: false }));
  return target !== undefined && !(isRespelling(move) && target.ino === source?.ino);
}

/** A path as macOS compares them. */
const folded = (path: string): string => path.normalize().toLowerCase();

function unsafe(path: string, problem: string): AiwfError {
  return new AiwfError('SYSTEM.IO.UNSAFE_PATH', `${path} ${problem}`, { details: { path } });
}

/** The folders above a path that do not exist yet, outermost first. Refuses a path that git could not follow. */
function missingFoldersOf(root: string, path: string): string[] {
  if (posix.isAbsolute(path) || path.split('/').some((name) => ['', '.', '..', '.git'].includes(name))) {
    throw unsafe(path, 'is outside the project');
  }
  const missing: string[] = [];
  let folder = posix.dirname(path);
  for (; !exists(join(root, folder)); folder = posix.dirname(folder)) missing.unshift(folder);
  const isPlain =
    existsSync(join(root, folder)) &&
    folded(realpathSync.native(join(root, folder))) === folded(join(realpathSync.native(root), folder));
  if (!isPlain) throw unsafe(path, 'is behind a symbolic link, and aiwf writes through none');
  for (; folder !== '.'; folder = posix.dirname(folder)) {
    if (exists(join(root, folder, '.git'))) throw unsafe(path, `is in ${folder}, which is a git repository of its own`);
  }
  return missing;
}

function checkMove(root: string, { from, to }: Move): void {
  missingFoldersOf(root, from);
  if (!isTaken(root, { from, to })) return;
  if (!lstatSync(join(root, to)).isDirectory() || readdirSync(join(root, to)).length > 0)
    throw unsafe(to, `already exists, so ${from} cannot move there`);
}

export function planFiles(root: string, { moves = [], writes = [] }: Partial<Step>): FileJournal {
  for (const move of moves) checkMove(root, move);
  const back = reversed(moves);
  const folders = [...moves.map(({ to }) => to), ...writes.map(({ path }) => path)].flatMap((path) =>
    missingFoldersOf(root, path),
  );
  return {
    newFolders: [...new Set(folders)].filter((folder) => !moves.some(({ to }) => isInside(folder, to))),
    moves: [...moves],
    writes: writes.map(({ path, text }) => {
      const source = join(root, afterMoves(path, back));
      if (lstatSync(source, { throwIfNoEntry: false })?.isSymbolicLink())
        throw unsafe(path, 'is a symbolic link, and aiwf writes through none');
      return { path, before: contentAt(source), after: text === null ? null : Buffer.from(text).toString('base64') };
    }),
  };
}

/** A reader sees the old content or the new, never a part of it. */
function putContent(path: string, content: Content): void {
  if (content === null) {
    rmSync(path, { force: true });
    return;
  }
  const mode = statSync(path, { throwIfNoEntry: false })?.mode;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draftOf(path), content, 'base64');
  if (mode !== undefined) chmodSync(draftOf(path), mode);
  renameSync(draftOf(path), path);
}

function move(root: string, { from, to }: Move): void {
  mkdirSync(dirname(join(root, to)), { recursive: true });
  renameSync(join(root, from), join(root, to));
}

export function applyFiles(root: string, { moves, writes }: FileJournal): void {
  for (const step of moves) move(root, step);
  // Deletions first: where the disk ignores case, a deleted name may lead to a file that is also written.
  for (const { path, after } of writes) if (after === null) putContent(join(root, path), after);
  for (const { path, after } of writes) if (after !== null) putContent(join(root, path), after);
}

/**
 * Takes back as much as was applied. A file that someone else has changed since keeps their content, unless
 * `everything` says that only our own hooks can have run in between.
 */
export function revertFiles(
  root: string,
  { newFolders, moves, writes }: FileJournal,
  { everything = false } = {},
): void {
  const back = reversed(moves);
  for (const { path, before, after } of writes) {
    const file = join(root, path);
    if (existsSync(draftOf(file))) rmSync(draftOf(file));
    const current = contentAt(file);
    if (current !== before && (current === after || (everything && current !== null))) putContent(file, before);
  }
  for (const step of back) {
    if (exists(join(root, step.from)) && !isTaken(root, step)) move(root, step);
  }
  for (const folder of newFolders.toReversed().map((name) => join(root, name))) {
    if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
  }
}

/** Removes the folders above these paths that hold nothing any more, as git does. */
export function removeEmptyFolders(root: string, paths: readonly string[]): void {
  const isEmpty = (folder: string): boolean =>
    existsSync(join(root, folder)) && readdirSync(join(root, folder)).length === 0;
  for (const start of new Set(paths.map(posix.dirname))) {
    for (let folder = start; folder !== '.' && isEmpty(folder); folder = posix.dirname(folder))
      rmdirSync(join(root, folder));
  }
}

/** The journal that leads from where this one ends back to where it began. */
export function inverted({ moves, writes }: FileJournal): FileJournal {
  const back = reversed(moves);
  return {
    newFolders: [],
    moves: back,
    writes: writes.map(({ path, before, after }) => ({ path: afterMoves(path, back), before: after, after: before })),
  };
}

/** Whether the files are as a journal expects to find them. */
export function canApply(root: string, { moves, writes }: FileJournal): boolean {
  const back = reversed(moves);
  return (
    !moves.some((step) => isTaken(root, step)) &&
    writes.every(({ path, before }) => contentAt(join(root, afterMoves(path, back))) === before)
  );
}

/** The written files that no longer hold what was written. */
export const alteredSince = (root: string, { writes }: FileJournal): string[] =>
  writes.filter(({ path, after }) => contentAt(join(root, path)) !== after).map(({ path }) => path);
