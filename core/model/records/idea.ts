import { posix } from 'node:path';
import type { ParsedDocument } from '../../platform/documents/front-matter.ts';
import { asText, wrongType } from '../../platform/documents/values.ts';
import { PRIORITIES, type Priority } from '../entities/kinds.ts';
import { STASH_FOLDER } from '../project/layout.ts';

export const IDEA_KINDS = ['feature', 'task', 'bug', 'epic', 'unknown'] as const;
export type IdeaKind = (typeof IDEA_KINDS)[number];

export const IDEA_PATH: RegExp = /^\.aiwf\/stash\/(?:archive\/)?[0-9A-Fa-f]{8}\.md$/;

export interface Idea {
  id: string;
  kind: IdeaKind;
  priority: Priority;
  text: string;
  created_at?: string;
  deliberation_id?: string;
  removed_at?: string;
  removal_reason?: string;
  harvested_artifact_id?: string;
  archived: boolean;
  path: string;
}

export const statusOfIdea = ({
  archived,
  harvested_artifact_id,
}: Pick<Idea, 'archived' | 'harvested_artifact_id'>): string =>
  archived ? (harvested_artifact_id ? 'harvested' : 'dropped') : 'waiting';

export const ideaPath = (id: string, { archived }: { archived: boolean }): string =>
  `${STASH_FOLDER}/${archived ? 'archive/' : ''}${id}.md`;

export function readIdea(path: string, { data, body }: ParsedDocument): Idea {
  const text = (key: string): string | undefined => asText(data[key], key);
  const among = <Name extends string>(key: string, names: readonly Name[], fallback: Name): Name => {
    const written =
      text(key)
        ?.toLowerCase()
        .replace(/^critical$/, 'urgent') ?? fallback;
    const name = names.find((candidate) => candidate === written);
    if (!name) throw wrongType(key, `one of ${names.join(', ')}, not '${text(key)}'`);
    return name;
  };
  const id = posix.basename(path, '.md').toUpperCase();
  if ((text('id')?.toUpperCase() ?? id) !== id) throw wrongType('id', `${id}, as in the file's name`);
  return {
    id,
    kind: among('kind', IDEA_KINDS, 'task'),
    priority: among('priority', PRIORITIES, 'medium'),
    text: body
      .replaceAll('\r\n', '\n')
      .replace(/^\s*\n/, '')
      .trimEnd(),
    created_at: text('created_at'),
    deliberation_id: text('deliberation_id'),
    removed_at: text('removed_at'),
    removal_reason: text('removal_reason'),
    harvested_artifact_id: text('harvested_artifact_id'),
    archived: path.includes('/archive/'),
    path,
  };
}
