import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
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

/** The markdown files at any depth of a subfolder, as paths from `root`. Hidden and installed files are not listed. */
export function markdownFiles(root: string, folder = ''): string[] {
  if (!isFolder(join(root, folder))) return [];
  const entries = inNaturalOrder(readdirSync(join(root, folder), { withFileTypes: true }), ({ name }) => name);
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    if (entry.isDirectory()) return markdownFiles(root, path);
    return MARKDOWN.test(path) ? [path] : [];
  });
}

/** A file's path from the project's root, if it is inside the project. */
export function pathInProject(root: string, file: string): string | undefined {
  const path = relative(realpathSync(root), join(realpathSync(dirname(file)), basename(file)));
  return path.startsWith('../') ? undefined : path;
}

/** A name for a file that is the same on every machine. */
export const portableName = (root: string, file: string): string =>
  pathInProject(root, file) ?? join(basename(dirname(file)), basename(file));
