import { randomBytes } from 'node:crypto';
import type { Project } from '../../model/project/project.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import { entryOf, type IdeaEntry } from '../../model/records/find-idea.ts';
import { type Idea, ideaPath, readIdea } from '../../model/records/idea.ts';
import { editFrontMatter, formatDocument, parseDocument, settingKeys } from '../../platform/documents/front-matter.ts';
import type { Mapping } from '../../platform/documents/values.ts';
import { timestamp } from '../../platform/text/age.ts';
import type { Move } from '../changes/change.ts';
import type { TextWrite } from './entity-files.ts';

export function newIdeaId(project: Project): string {
  const id = randomBytes(4).toString('hex').toUpperCase();
  return project.ideas.some((idea) => idea.id === id) ? newIdeaId(project) : id;
}

/** `source` is what a migration kept. */
export function createIdea({
  id,
  kind,
  priority,
  text,
  archived,
  ...more
}: Omit<Idea, 'path'> & { source?: Mapping }): TextWrite {
  return {
    path: ideaPath(id, { archived }),
    text: formatDocument({ id, kind, priority, ...more }, `\n${text.trimEnd()}\n`),
  };
}

export const editIdea = (project: Project, { path }: Idea, keys: Mapping): TextWrite => ({
  path,
  text: editFrontMatter(readProjectFile(project, path), path, settingKeys(keys)),
});

/** Moves an idea into the archive or out of it, setting keys on the way. */
export function refileIdea(project: Project, idea: Idea, keys: Mapping): { move: Move; write: TextWrite } {
  const to = ideaPath(idea.id, { archived: !idea.archived });
  return { move: { from: idea.path, to }, write: { ...editIdea(project, idea, keys), path: to } };
}

export const retireIdea = (project: Project, idea: Idea, harvestedAs?: string): { move: Move; write: TextWrite } =>
  refileIdea(project, idea, {
    removed_at: timestamp(),
    removal_reason: harvestedAs ? 'harvested' : 'removed',
    harvested_artifact_id: harvestedAs,
  });

export const entryAfter = ({ path, text }: TextWrite): IdeaEntry => entryOf(readIdea(path, parseDocument(text, path)));
