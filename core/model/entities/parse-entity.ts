import { mapLines } from '../../platform/documents/fenced-lines.ts';
import { parseDocument } from '../../platform/documents/front-matter.ts';
import {
  asList,
  asText,
  asTexts,
  isMapping,
  type Mapping,
  type Value,
  wrongType,
} from '../../platform/documents/values.ts';
import { CRITERION_KEYS, type Criterion, ENTITY_KEY, ENTITY_KEYS, type Entity, type EntityKey } from './entity.ts';
import { canonicalId, idsIn } from './ids.ts';
import type { EntityPlace } from './paths.ts';

export interface ParsedEntity {
  entity: Entity;
  body: string;
  unknownKeys: string[];
}

const CODE_SPAN = /``[^\n]*?``|`[^`\n]*`/g;

const proseOf = (body: string): string =>
  mapLines(body, ({ text, fenced }) => (fenced ? '' : text)).replace(CODE_SPAN, ' ');

function parseCriterion(item: Value): Criterion {
  if (!isMapping(item)) throw wrongType('each item of acs', 'a mapping');
  const text = (key: string): string | undefined => asText(item[key], `the ${key} of a criterion`);
  return {
    id: text('id') ?? '',
    title: text('title') ?? '',
    status: text('status') ?? '',
    tdd_phase: text('tdd_phase'),
  };
}

function readKey(data: Mapping, key: EntityKey): string | string[] | Criterion[] | undefined {
  const { type } = ENTITY_KEY[key];
  if (type === 'text') return asText(data[key], key);
  const list = type === 'list' ? asTexts(data[key], key) : asList(data[key], key).map(parseCriterion);
  return list.length > 0 ? list : undefined;
}

export function unknownKeysOf(data: Mapping): string[] {
  const outside = (mapping: Value, known: readonly string[]): string[] =>
    Object.keys(mapping ?? {}).filter((key) => !known.includes(key));
  const inCriteria = asList(data.acs, 'acs').flatMap((item) => (isMapping(item) ? outside(item, CRITERION_KEYS) : []));
  return [...new Set([...outside(data, ENTITY_KEYS), ...inCriteria])];
}

const keyLines = (head: string): string =>
  head
    .split('\n')
    .map((line) => /^[ \t]*([^\s:]+) *:/.exec(line)?.[1] ?? '')
    .join('\n')
    .trimEnd();

export function parseEntity(path: string, place: EntityPlace, text: string): ParsedEntity {
  const { data, body } = parseDocument(text, path);
  const values = ENTITY_KEYS.map((key) => [key, readKey(data, key)] as const).filter(
    ([key, value]) => value !== undefined && (ENTITY_KEY[key].on ?? place.kind) === place.kind,
  );
  const { id: writtenId = '', ...fields } = Object.fromEntries(values) as Partial<Entity>;
  const id = canonicalId(writtenId);
  const unknownKeys = unknownKeysOf(data);
  const mentions = idsIn(proseOf(body)).filter((mentioned) => mentioned !== id);
  const entity: Entity = {
    id,
    writtenId,
    title: '',
    status: '',
    ...fields,
    ...place,
    path,
    mentions: mentions.join(' ') || undefined,
    keyLines: keyLines(text.slice(0, text.length - body.length)),
  };
  return { entity, body, unknownKeys };
}
