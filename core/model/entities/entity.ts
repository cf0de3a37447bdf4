import type { Kind } from './kinds.ts';
import type { EntityPlace } from './paths.ts';

export interface Criterion {
  id: string;
  title: string;
  status: string;
  tdd_phase?: string;
}

/** Front matter keys keep their names. A required text that is not set is empty; references are as written. */
export interface Entity extends EntityPlace {
  /** In canonical form. */
  id: string;
  /** As the file spells it. */
  writtenId: string;
  title: string;
  status: string;
  path: string;
  prior_ids?: string[];
  area?: string;
  priority?: string;
  parent?: string;
  depends_on?: string[];
  tdd?: string;
  acs?: Criterion[];
  supersedes?: string[];
  superseded_by?: string;
  discovered_in?: string;
  addressed_by?: string[];
  addressed_by_commit?: string[];
  relates_to?: string[];
  linked_adrs?: string[];
  // These two are plain texts because thousands of small lists would slow down reading the cache.
  /** The ids that the body names outside code, with spaces between. */
  mentions?: string;
  /** The front matter key on each line of the file, a line each, for findings. */
  keyLines: string;
}

/** What is left of an entity whose file fails to load: it keeps its id taken. */
export interface Stub {
  id: string;
  writtenId: string;
  kind: Kind;
  path: string;
}

interface KeyFacts {
  type: 'text' | 'list' | 'criteria';
  /** The only kind on which the key means anything. */
  on?: Kind;
  /** For a reference, the kinds that it may name. `any` includes criteria. */
  refersTo?: readonly Kind[] | 'any';
}

const keys = {
  id: { type: 'text' },
  title: { type: 'text' },
  status: { type: 'text' },
  prior_ids: { type: 'list' },
  area: { type: 'text' },
  priority: { type: 'text' },
  parent: { type: 'text', on: 'milestone', refersTo: ['epic'] },
  depends_on: { type: 'list', on: 'milestone', refersTo: ['milestone'] },
  tdd: { type: 'text', on: 'milestone' },
  acs: { type: 'criteria', on: 'milestone' },
  supersedes: { type: 'list', on: 'adr', refersTo: ['adr'] },
  superseded_by: { type: 'text', on: 'adr', refersTo: ['adr'] },
  discovered_in: { type: 'text', on: 'gap', refersTo: ['milestone', 'epic'] },
  addressed_by: { type: 'list', on: 'gap', refersTo: 'any' },
  addressed_by_commit: { type: 'list', on: 'gap' },
  relates_to: { type: 'list', on: 'decision', refersTo: 'any' },
  linked_adrs: { type: 'list', on: 'contract', refersTo: ['adr'] },
} as const satisfies Record<string, KeyFacts>;

export type EntityKey = keyof typeof keys;
export type ReferenceField = {
  [Key in EntityKey]: (typeof keys)[Key] extends { refersTo: unknown } ? Key : never;
}[EntityKey];

export const ENTITY_KEY: Record<EntityKey, KeyFacts> = keys;

/** In writing order. */
export const ENTITY_KEYS = Object.keys(keys) as EntityKey[];
export const CRITERION_KEYS = ['id', 'title', 'status', 'tdd_phase'] as const;
export const REFERENCE_FIELDS = ENTITY_KEYS.filter((key): key is ReferenceField => 'refersTo' in keys[key]);

export interface Reference {
  field: ReferenceField;
  /** As written. */
  target: string;
}

export function referencesOf(entity: Entity): Reference[] {
  const references: Reference[] = [];
  for (const field of REFERENCE_FIELDS) {
    const value = entity[field];
    if (typeof value === 'string') references.push({ field, target: value });
    else if (value) for (const target of value) references.push({ field, target });
  }
  return references;
}
