import { entityPart, idsIn } from '../entities/ids.ts';
import { isHuman } from './actor.ts';
import { type Commit, trailerOf, wordsOf } from './commit.ts';

/**
 * What the history can be asked for:
 * - `entity:<id>`: commits that act on an entity or on one of its criteria
 * - `mention:<id>`: commits whose message names it anywhere
 * - `scope`: commits that open, pause, resume or end a scope, or renumber an entity
 * - `judged`: commits that the provenance rules have to read, which is all but a human's plain ones
 */
export type Topic = `entity:${string}` | `mention:${string}` | 'scope' | 'judged';

const SCOPE_KEYS = new Set(['scope', 'scope-ends', 'prior-entity']);
const JUDGED_KEYS = new Set(['principal', 'on-behalf-of', 'authorized-by', 'force-for']);

/** An id with its padding taken off, since history holds ids at every width. */
export const unpadded = (id: string): string => id.replace(/^([A-Z]+-)0+(?=\d)/, '$1');

export const entityTopic = (id: string): Topic => `entity:${unpadded(entityPart(id))}`;

/** The entities and criteria that a commit acts on, unpadded. */
export const subjectsOf = ({ trailers }: Commit): string[] =>
  trailers.flatMap(([key, id]) => (key === 'entity' || key === 'prior-entity' ? unpadded(id) : []));

export function topicsOf(commit: Commit): Set<Topic> {
  const topics = new Set<Topic>(subjectsOf(commit).map(entityTopic));
  for (const id of idsIn(wordsOf(commit))) topics.add(`mention:${id}`);
  const actor = trailerOf(commit, 'actor');
  if (commit.trailers.some(([key]) => SCOPE_KEYS.has(key))) topics.add('scope');
  if ((actor && !isHuman(actor)) || commit.trailers.some(([key]) => JUDGED_KEYS.has(key))) topics.add('judged');
  return topics;
}
