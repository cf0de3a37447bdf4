import type { Filing } from '../../platform/cache/shelf.ts';
import type { ErrorFacts } from '../../platform/errors/aiwf-error.ts';
import { type Entity, referencesOf } from '../entities/entity.ts';
import { canonicalId, entityPart } from '../entities/ids.ts';
import type { Kind } from '../entities/kinds.ts';
import { isTerminal } from '../entities/statuses.ts';
import type { Finding } from '../findings/finding.ts';
import type { FieldsRecord } from '../records/fields.ts';
import type { Idea } from '../records/idea.ts';
import type { Link } from '../records/link.ts';
import type { Shipment } from '../records/shipment.ts';
import type { Config } from './config.ts';
import { compareInLoadOrder } from './layout.ts';

export interface BrokenFile {
  type: 'broken';
  /** Set if nothing is wrong with it, but that a sparse checkout leaves it off the disk. */
  absent?: true;
  message: string;
  hint?: string;
  details?: ErrorFacts['details'];
}

/** Set on a file that stands in from another branch or worktree, and so is not on this disk. */
interface Borrowed {
  from?: { branch: string; text: string };
}

export type ProjectFile = Borrowed &
  (
    | { type: 'config'; config: Config }
    | { type: 'entity'; entity: Entity /** Those that this file alone decides, if any. */; findings?: Finding[] }
    | { type: 'idea'; idea: Idea }
    | { type: 'link'; link: Link }
    | { type: 'fields'; fields: FieldsRecord }
    | { type: 'shipment'; shipment: Shipment }
    | { type: 'stray' | 'ignored' }
    | BrokenFile
  );

/** What a file can be found by, without any other being decoded. Ids are canonical. */
export type Tag =
  | ProjectFile['type']
  | 'unfinished'
  | 'renumbered'
  | 'misplaced'
  | 'dependency'
  | 'waiting idea'
  | `kind ${Kind}`
  | `${'id' | 'names' | 'link on'} ${string}`;

function entityTags(entity: Entity): Tag[] {
  const { id, kind, prior_ids, pathId = '' } = entity;
  const tags: Tag[] = ['entity', `kind ${kind}`, `id ${id}`];
  if (!isTerminal(entity)) tags.push('unfinished');
  if (canonicalId(pathId) !== id) tags.push('misplaced');
  if (prior_ids) tags.push('renumbered');
  for (const { target } of referencesOf(entity)) tags.push(`names ${canonicalId(entityPart(target))}`);
  return tags;
}

function linkTags({ from, type, to }: Link): Tag[] {
  const tags: Tag[] = ['link', `link on ${entityPart(from)}`, `link on ${entityPart(to)}`];
  return type === 'depends_on' ? [...tags, 'dependency'] : tags;
}

function tagsOf(file: ProjectFile): Tag[] {
  if (file.type === 'entity') return entityTags(file.entity);
  if (file.type === 'link') return linkTags(file.link);
  return file.type === 'idea' && !file.idea.archived ? ['idea', 'waiting idea'] : [file.type];
}

export const FILING: Filing<ProjectFile> = { tagsOf, compare: compareInLoadOrder };
