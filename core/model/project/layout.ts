import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { errnoOf } from '../../platform/errors/aiwf-error.ts';
import { compareText } from '../../platform/text/words.ts';
import { KIND_FOLDERS } from '../entities/kinds.ts';
import { CONFIG_FILE } from './config.ts';

export const STASH_FOLDER = '.aiwf/stash';
export const LINKS_FOLDER = '.aiwf/links';
export const FIELDS_FOLDER = '.aiwf/fields';
export const SHIPMENTS_FOLDER = '.aiwf/shipments';
export const HOOKS_FILE = '.aiwf/hooks.yaml';

/** Every folder that a project is loaded from, in load order. */
export const PROJECT_FOLDERS: readonly string[] = [
  ...KIND_FOLDERS,
  STASH_FOLDER,
  LINKS_FOLDER,
  FIELDS_FOLDER,
  SHIPMENTS_FOLDER,
];

/** The command, at the top of a sparse checkout, that brings in the whole plan. */
export const checkOutAll = ({ prefix }: { prefix: string }): string =>
  `git sparse-checkout add ${['work', 'docs/adr', '.aiwf'].map((folder) => prefix + folder).join(' ')}`;

/** On macOS either form of an accented name opens the file, and git knows it by the composed one. */
const nameOf = ({ name }: Dirent): string => (process.platform === 'darwin' ? name.normalize() : name);

/** The files at any depth under a folder, depth first and by name. A file in the folder's place is listed itself. */
export function filesUnder(root: string, folder: string, into: string[] = [], except?: string): string[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(`${root}/${folder}`, { withFileTypes: true });
  } catch (error) {
    if (errnoOf(error) !== 'ENOENT' && errnoOf(error) !== 'ENOTDIR') throw error;
    if (existsSync(`${root}/${folder}`)) into.push(folder);
    return into;
  }
  for (const entry of entries.sort((a, b) => compareText(nameOf(a), nameOf(b)))) {
    const path = `${folder}/${nameOf(entry)}`;
    if (!entry.isDirectory()) into.push(path);
    else if (path !== except) filesUnder(root, path, into);
  }
  return into;
}

export function projectPaths(root: string): string[] {
  const paths = existsSync(`${root}/${CONFIG_FILE}`) ? [CONFIG_FILE] : [];
  for (const folder of PROJECT_FOLDERS) filesUnder(root, folder, paths);
  return paths;
}

const rankOf = (path: string): number => PROJECT_FOLDERS.findIndex((folder) => path.startsWith(folder));

/** The order in which `projectPaths` lists them. */
export const compareInLoadOrder = (a: string, b: string): number =>
  rankOf(a) - rankOf(b) || compareText(a.replaceAll('/', '\0'), b.replaceAll('/', '\0'));
