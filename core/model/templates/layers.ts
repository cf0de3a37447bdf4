import { readdirSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, extname, isAbsolute, join, relative, resolve } from 'node:path';
import { readText, withoutMark } from '../../platform/documents/read-text.ts';
import { AiwfError, errnoOf } from '../../platform/errors/aiwf-error.ts';
import { compareText } from '../../platform/text/words.ts';

type Source = 'env' | 'local' | 'global' | 'builtin';

/** A sort of file that can be kept in several layers. */
interface Collection {
  folder: 'workflows' | 'templates';
  extensions: readonly string[];
  /** Texts by name. */
  builtIn?: Readonly<Record<string, string>>;
}

export interface LayeredFile {
  name: string;
  source: Source;
  /** From the root if it is local, and `builtin:<name>` if it is no file. */
  path: string;
  read(): string;
}

/** A folder among the user's own settings. */
export const userFolder = (name: string): string =>
  resolve(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'aiwf', name);

/** Highest first. */
export function layersOf(folder: Collection['folder']): [Source, string][] {
  const named = process.env[`AIWF_${folder.toUpperCase()}_PATH`]?.split(delimiter).filter(Boolean) ?? [];
  return [
    ...named.map((path): [Source, string] => ['env', resolve(path)]),
    ['local', `.aiwf/${folder}`],
    ['local', `.awf/${folder}`],
    ['global', userFolder(folder)],
  ];
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort(compareText);
  } catch (error) {
    if (errnoOf(error) === 'ENOENT' || errnoOf(error) === 'ENOTDIR') return [];
    throw error;
  }
}

/** A local file comes with a clone, so a link in its place must not be a way to read the user's other files. */
function read(root: string, path: string): string {
  const text = withoutMark(readText(resolve(root, path), { name: path }));
  if (isAbsolute(path) || !relative(realpathSync(root), realpathSync(join(root, path))).startsWith('../')) return text;
  throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${path} is a link that leads out of the project`, {
    hint: 'Name a folder elsewhere in AIWF_WORKFLOWS_PATH or AIWF_TEMPLATES_PATH',
  });
}

/** By name, the file of the highest layer that has one. A name is only ever compared, never made into a path. */
export function layeredFiles(root: string, collection: Collection): Map<string, LayeredFile> {
  const files = new Map<string, LayeredFile>();
  for (const [source, folder] of layersOf(collection.folder)) {
    for (const fileName of namesIn(resolve(root, folder))) {
      const extension = extname(fileName);
      const name = fileName.slice(0, -extension.length);
      if (!collection.extensions.includes(extension.toLowerCase()) || name.startsWith('.') || files.has(name)) continue;
      const path = join(folder, fileName);
      files.set(name, { name, source, path, read: () => read(root, path) });
    }
  }
  for (const [name, text] of Object.entries(collection.builtIn ?? {})) {
    if (!files.has(name)) files.set(name, { name, source: 'builtin', path: `builtin:${name}`, read: () => text });
  }
  return new Map([...files].sort(([a], [b]) => compareText(a, b)));
}
