import { closeSync, type Dirent, existsSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { encodingOf, MEGABYTE } from '../../platform/documents/read-text.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { inNaturalOrder } from '../natural-order.ts';

const MARKDOWN = /\.(?:md|markdown)$/i;

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export const hasAny = (folder: string, ...names: string[]): boolean =>
  names.some((name) => existsSync(join(folder, name)));

export const stemOf = (path: string): string => basename(path).replace(MARKDOWN, '');

export function requirePath(cwd: string, typed: string): string {
  const path = resolve(cwd, typed);
  if (existsSync(path)) return path;
  throw new AiwfError('USER.INPUT.MISSING_FILE', `${typed} does not exist`, { details: { path } });
}

/** What a folder holds, but for what is hidden or installed. */
const entriesOf = (folder: string): Dirent[] =>
  inNaturalOrder(readdirSync(folder, { withFileTypes: true }), ({ name }) => name).filter(
    ({ name }) => !name.startsWith('.') && name !== 'node_modules',
  );

/** Those that can be read. A link is not followed. */
export function subfolders(folder: string): string[] {
  try {
    return entriesOf(folder).flatMap((entry) => (entry.isDirectory() ? join(folder, entry.name) : []));
  } catch {
    return [];
  }
}

/** The markdown files at any depth of a subfolder, as paths from `root`. */
export function markdownFiles(root: string, folder = ''): string[] {
  if (!isFolder(join(root, folder))) return [];
  return entriesOf(join(root, folder)).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return markdownFiles(root, path);
    return MARKDOWN.test(path) ? [path] : [];
  });
}

/** Enough of a file to tell its format by, or nothing if there is no such file. */
export function headOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return '';
  const bytes = Buffer.alloc(Math.min(stats.size, MEGABYTE));
  const descriptor = openSync(file, 'r');
  try {
    readSync(descriptor, bytes);
  } finally {
    closeSync(descriptor);
  }
  const encoding = encodingOf(bytes.subarray(0, 2));
  return new TextDecoder(encoding.startsWith('utf-16') ? encoding : 'utf-8').decode(bytes);
}

/** How an adapter whose source is one exported file, of any name, locates it. */
export const exportFile =
  (isOurs: (head: string) => boolean) =>
  (path: string, { wasNamed }: { wasNamed: boolean }): string | undefined =>
    !isFolder(path) && (wasNamed || (!MARKDOWN.test(path) && isOurs(headOf(path)))) ? path : undefined;

/** A file's path from the project's root, if it is inside the project. */
export function pathInProject(root: string, file: string): string | undefined {
  const path = relative(realpathSync(root), join(realpathSync(dirname(file)), basename(file)));
  return path.startsWith('../') ? undefined : path;
}

/** A name for a file that is the same on every machine. */
export const portableName = (root: string, file: string): string =>
  pathInProject(root, file) ?? join(basename(dirname(file)), basename(file));
