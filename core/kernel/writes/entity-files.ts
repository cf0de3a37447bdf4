import { ENTITY_KEYS, type Entity } from '../../model/entities/entity.ts';
import { KIND, type Kind } from '../../model/entities/kinds.ts';
import { fileIn, homeIn, homeOf } from '../../model/entities/paths.ts';
import type { Finding } from '../../model/findings/finding.ts';
import type { Target } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import type { YamlEdit } from '../../platform/documents/edit-yaml.ts';
import { editFrontMatter, formatDocument } from '../../platform/documents/front-matter.ts';
import type { Mapping } from '../../platform/documents/values.ts';
import { invalid } from '../../platform/errors/aiwf-error.ts';
import type { Write } from '../changes/change.ts';
import { checkTitle, requireSlug, slugWarnings } from './titles.ts';

export interface TextWrite extends Write {
  text: string;
}

export interface NewEntity {
  kind: Kind;
  id: string;
  title: string;
  /** The other front matter keys. Those that are not set are left out. */
  keys: Mapping;
  body: string;
  /** For a milestone, the path of its epic's file. */
  epicPath?: string;
}

const isSet = (value: Mapping[string]): boolean => Boolean(value) && !(Array.isArray(value) && value.length === 0);

export function formatEntity(keys: Mapping, body: string): string {
  return formatDocument(
    Object.fromEntries(ENTITY_KEYS.filter((key) => isSet(keys[key])).map((key) => [key, keys[key]])),
    body,
  );
}

export function createEntity(
  project: Project,
  { kind, id, title, keys, body, epicPath }: NewEntity,
): { write: TextWrite; warnings: Finding[] } {
  checkTitle(project, title);
  const slug = requireSlug(project, title, kind);
  const folder = epicPath ? homeOf({ kind: 'epic', path: epicPath }) : KIND[kind].folder;
  const path = fileIn(homeIn(folder, kind, `${id}-${slug}`), kind);
  return { write: { path, text: formatEntity({ ...keys, id, title }, body) }, warnings: slugWarnings(id, title, slug) };
}

export const editEntityText = (text: string, path: string, edits: YamlEdit[]): string =>
  editFrontMatter(text, path, edits, ENTITY_KEYS);

/** The entity's file as it is on disk, with its front matter edited in place. */
export const editEntity = (project: Project, { path }: Entity, edits: YamlEdit[]): TextWrite => ({
  path,
  text: editEntityText(readProjectFile(project, path), path, edits),
});

/** An edit that sets a key of an entity, or of one of its criteria. */
export const setOn = ({ entity, criterion }: Target, key: string, value: string): YamlEdit => ({
  path: criterion ? ['acs', entity.acs?.indexOf(criterion) ?? 0, key] : [key],
  value,
});

export function checkBody(body: string): string {
  if (/^\s*---[ \t]*(?:\r?\n|$)/.test(body)) {
    throw invalid("the body begins with '---', like front matter", 'Give only the text that follows the front matter');
  }
  return body;
}
