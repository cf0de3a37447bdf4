import { join, posix } from 'node:path';
import { readText } from '../../platform/documents/read-text.ts';
import { asRequiredText, asText, wrongType } from '../../platform/documents/values.ts';
import { parseYamlMapping } from '../../platform/documents/yaml.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { filesUnder } from '../project/layout.ts';

export const VIEWS_FOLDER = '.aiwf/views';
export const VIEW_VERSION = '1';

/** A query that was saved under a name. */
export interface SavedView {
  name: string;
  query: string;
  /** Where the UI opens it. */
  screen?: string;
  path: string;
}

const nameOf = (path: string): string => posix.basename(path).replace(/\.ya?ml$/, '');

/** As a file is named: `My work` is `my-work`. */
export const viewName = (typed: string): string =>
  (
    typed
      .toLowerCase()
      .normalize()
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? []
  ).join('-');

const viewPaths = (root: string): string[] => filesUnder(root, VIEWS_FOLDER).filter((path) => /\.ya?ml$/.test(path));

export function readView(root: string, path: string): SavedView {
  const data = parseYamlMapping(readText(join(root, path), { name: path }), { file: path });
  const version = asText(data.version, `${path}: version`) ?? VIEW_VERSION;
  if (version !== VIEW_VERSION)
    throw wrongType(`${path}: version`, `${VIEW_VERSION}; a later aiwf may read '${version}'`);
  const query = asRequiredText(data.query, `${path}: query`);
  return { name: nameOf(path), query, screen: asText(data.screen, `${path}: screen`), path };
}

/** By name. They are no part of a loaded project, so a command that uses none pays nothing. */
export function readViews(root: string): { views: SavedView[]; problems: string[] } {
  const [views, problems]: [SavedView[], string[]] = [[], []];
  for (const path of viewPaths(root)) {
    try {
      views.push(readView(root, path));
    } catch (error) {
      if (!(error instanceof AiwfError)) throw error;
      problems.push(error.message);
    }
  }
  return { views, problems };
}

export const findViewPath = (root: string, typed: string): string | undefined =>
  viewPaths(root).find((path) => viewName(nameOf(path)) === viewName(typed));

export function requireViewPath(root: string, typed: string): string {
  const path = findViewPath(root, typed);
  if (path) return path;
  throw new AiwfError('USER.INPUT.UNKNOWN_NAME', `no view is named '${typed}'`, {
    nearest: { given: typed, among: viewPaths(root).map(nameOf) },
    hint: "Save one with `aiwf view save <name> '<query>'`",
  });
}
