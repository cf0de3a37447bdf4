import { posix } from 'node:path';
import { canonicalId, kindOfId } from './ids.ts';
import { KIND, type Kind } from './kinds.ts';

export interface EntityPlace {
  kind: Kind;
  archived: boolean;
  /** The id that starts the file's or folder's name, as written, if it is a valid one. */
  pathId?: string;
}

const file = (prefix: string): string => `(${prefix}-\\d+(?:-[^/]*)?)\\.md`;
const layout = (kind: Kind, rest: string): [Kind, RegExp] => [
  kind,
  new RegExp(`^${KIND[kind].folder}/(archive/)?${rest}$`),
];

const LAYOUTS: [Kind, RegExp][] = [
  layout('gap', file('G')),
  layout('milestone', `[^/]+/${file('M')}`),
  layout('epic', '([^/]+)/epic\\.md'),
  layout('decision', file('D')),
  layout('adr', file('ADR')),
  layout('contract', '([^/]+)/contract\\.md'),
];

const KIND_FOLDER = /^(work\/(?:epics|gaps|decisions|contracts)|docs\/adr)\/(archive\/)?/;

/** What a path says about the entity in it, or nothing if it is no entity's path. */
export function placeOf(path: string): EntityPlace | undefined {
  for (const [kind, pattern] of LAYOUTS) {
    const [, archive, name] = pattern.exec(path) ?? [];
    if (name === undefined) continue;
    if (!archive && isArchivedPath(path)) return undefined;
    const id = /^[A-Z]+-\d+/.exec(name)?.[0];
    return { kind, archived: archive !== undefined, pathId: id && kindOfId(id) === kind ? id : undefined };
  }
  return undefined;
}

/** The id that a path names, or nothing. */
export const entityIdAt = (path: string): string => canonicalId(placeOf(path)?.pathId ?? '');

export const isArchivedPath = (path: string): boolean => KIND_FOLDER.exec(path)?.[2] !== undefined;
export const activeForm = (path: string): string => path.replace(KIND_FOLDER, '$1/');
export const archivedForm = (path: string): string => path.replace(KIND_FOLDER, '$1/archive/');

/** What moves when an entity does: the folder of an epic or contract, else the file. */
export const homeOf = ({ kind, path }: { kind: Kind; path: string }): string =>
  KIND[kind].fileName ? posix.dirname(path) : path;

/** The path of the entity file in a home. */
export const fileIn = (home: string, kind: Kind): string =>
  KIND[kind].fileName ? `${home}/${KIND[kind].fileName}` : home;

/** The home called `name`, which is `<id>-<slug>`, in a folder. */
export const homeIn = (folder: string, kind: Kind, name: string): string =>
  `${folder}/${name}${KIND[kind].fileName ? '' : '.md'}`;

export const isInside = (path: string, folder: string): boolean => path === folder || path.startsWith(`${folder}/`);
