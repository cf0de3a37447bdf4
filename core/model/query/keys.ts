import { memoized } from '../../platform/collections/memoized.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { type Entity, REFERENCE_FIELDS } from '../entities/entity.ts';
import { canonicalId } from '../entities/ids.ts';
import { KINDS, TDD_POLICIES } from '../entities/kinds.ts';
import { isTerminal, statusesOf } from '../entities/statuses.ts';
import { blockersOf, isBlocked } from '../graph/blockers.ts';
import { isQueued } from '../graph/order.ts';
import type { Project } from '../project/project.ts';
import { openShipmentFor } from '../records/find-shipment.ts';
import { IDEA_KINDS, type Idea, statusOfIdea } from '../records/idea.ts';
import { areaOf } from '../schema/areas.ts';
import { type Field, itemsOf } from '../schema/field.ts';
import { fieldSchema, requireField } from '../schema/schema.ts';
import { fieldOf } from '../schema/values.ts';
import type { EntityDates } from './dates.ts';
import type { QueryFacts } from './facts.ts';

type Held = string | number | readonly string[] | undefined;

/** Something to filter, sort or group by. */
export interface Key {
  name: string;
  help: string;
  /** How a value is typed and compared. A date is held in milliseconds. */
  type: 'text' | 'title' | 'id' | 'person' | 'number' | 'date';
  /** All that it can be, in order. */
  values?: readonly string[];
  ofEntity(entity: Entity, facts: QueryFacts): Held;
  ofIdea?(idea: Idea): Held;
}

const STATES: Record<string, (entity: Entity, project: Project) => boolean> = {
  open: (entity) => !isTerminal(entity),
  ready: (entity, project) => isQueued(entity) && !isBlocked(blockersOf(project, entity)),
  blocked: (entity, project) => isBlocked(blockersOf(project, entity)),
  started: ({ status }) => status === 'in_progress' || status === 'active',
  closed: isTerminal,
  archived: ({ archived }) => Boolean(archived),
};

const dated = (name: keyof EntityDates, help: string, ofIdea: (idea: Idea) => string | undefined): Key => ({
  name,
  help,
  type: 'date',
  ofEntity: ({ id }, { dates }) => dates?.get(id)?.[name],
  ofIdea: (idea) => Date.parse(ofIdea(idea) ?? '') || undefined,
});

const reference = (name: (typeof REFERENCE_FIELDS)[number]): Key => ({
  name,
  help: 'What its front matter names',
  type: 'id',
  ofEntity: (entity) => itemsOf(entity[name]).map(canonicalId),
});

const OWN_KEYS: readonly Key[] = [
  {
    name: 'is',
    help: 'Where it stands',
    type: 'text',
    values: Object.keys(STATES),
    ofEntity: (entity, { project }) => Object.keys(STATES).filter((state) => STATES[state]?.(entity, project)),
    ofIdea: ({ archived }) => (archived ? ['closed', 'archived'] : 'open'),
  },
  {
    name: 'kind',
    help: 'Epic, milestone, gap and so on',
    type: 'text',
    values: [...new Set([...KINDS, ...IDEA_KINDS])],
    ofEntity: ({ kind }) => kind,
    ofIdea: ({ kind }) => kind,
  },
  {
    name: 'status',
    help: 'Its status',
    type: 'text',
    values: [...new Set(KINDS.flatMap(statusesOf)), 'waiting', 'harvested', 'dropped'],
    ofEntity: ({ status }) => status,
    ofIdea: statusOfIdea,
  },
  { name: 'id', help: 'Its id', type: 'id', ofEntity: ({ id }) => id, ofIdea: ({ id }) => id },
  {
    name: 'title',
    help: 'Part of its title',
    type: 'title',
    ofEntity: ({ title }) => title,
    ofIdea: ({ text }) => text,
  },
  {
    name: 'epic',
    help: 'An epic, with its milestones',
    type: 'id',
    ofEntity: ({ id, kind, parent }) => (kind === 'epic' ? id : parent && canonicalId(parent)),
  },
  {
    name: 'shipment',
    help: 'The open shipment that holds it',
    type: 'id',
    ofEntity: (entity, { project }) => openShipmentFor(project, entity)?.id,
  },
  { name: 'area', help: 'Its area', type: 'text', ofEntity: (entity, { project }) => areaOf(project, entity) },
  dated('created', 'When it was added', ({ created_at }) => created_at),
  dated('updated', 'When it last changed', ({ created_at, removed_at }) => removed_at ?? created_at),
  dated('closed', 'When it was finished or given up', ({ removed_at }) => removed_at),
  { name: 'tdd', help: 'Its test-first policy', type: 'text', values: TDD_POLICIES, ofEntity: ({ tdd }) => tdd },
  ...REFERENCE_FIELDS.map(reference),
];

function keyOfField({ name, type, values, description }: Field): Key {
  const isPerson = name === 'assignee' || name === 'owner';
  return {
    name,
    help: description ?? 'A field',
    type: type === 'int' ? 'number' : isPerson ? 'person' : 'text',
    values,
    ofEntity: (entity, { project }) => fieldOf(project, entity, name),
    ofIdea: name === 'priority' ? ({ priority }) => priority : undefined,
  };
}

/** A project's own field takes the name from a key of ours, so that a new key never changes what an old query means. */
export const keysOf: (project: Project) => ReadonlyMap<string, Key> = memoized((project) => {
  const fields = [...fieldSchema(project).fields.values()].map(keyOfField);
  return new Map([...OWN_KEYS, ...fields].map((key) => [key.name, key]));
});

export const keyNames = (project: Project): string[] => [...keysOf(project).keys()];

export const findKey = (project: Project, name: string): Key | undefined =>
  keysOf(project).get(name) ?? (name === 'label' ? keysOf(project).get('labels') : undefined);

export function requireKey(project: Project, name: string, what = 'field or key', hint?: string): Key {
  const key = findKey(project, name);
  // It says what is wrong with a declaration, or with all of `aiwf.yaml`.
  const { fields, faults } = fieldSchema(project);
  if (faults.has(name) || fields.has(name) || (!key && faults.has(''))) requireField(project, name);
  if (key) return key;
  project.requireConfig();
  throw new AiwfError('USER.INPUT.UNKNOWN_NAME', `'${name}' is not a known ${what}`, {
    nearest: { given: name, among: keyNames(project) },
    hint,
  });
}

export type Subject = Entity | Idea;

export const isEntity = (subject: Subject): subject is Entity => 'status' in subject;

const columnsOf = memoized((_facts: QueryFacts) => memoized((_key: Key) => new Map<Subject, readonly string[]>()));

/** Reads a key's values as texts. They are remembered, so that the next keystroke only compares. */
export function readerOf(facts: QueryFacts, key: Key): (subject: Subject) => readonly string[] {
  const column = columnsOf(facts)(key);
  return (subject) => {
    let values = column.get(subject);
    if (values) return values;
    const held = isEntity(subject) ? key.ofEntity(subject, facts) : key.ofIdea?.(subject);
    values = typeof held === 'object' ? held : held === undefined || held === '' ? [] : [String(held)];
    column.set(subject, values);
    return values;
  };
}

const countsOf = memoized((facts: QueryFacts) =>
  memoized((key: Key): ReadonlyMap<string, number> => {
    const read = readerOf(facts, key);
    const counts = new Map<string, number>();
    for (const entity of facts.project.entities)
      for (const value of read(entity)) counts.set(value, (counts.get(value) ?? 0) + 1);
    return new Map([...counts].sort(([, a], [, b]) => b - a));
  }),
);

/** Each value that an entity has, with how many have it, the commonest first. */
export const valuesInUse = (facts: QueryFacts, key: Key): ReadonlyMap<string, number> => countsOf(facts)(key);
