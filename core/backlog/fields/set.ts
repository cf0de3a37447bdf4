import { isDeepStrictEqual } from 'node:util';
import type { Plan } from '../../kernel/changes/change.ts';
import { projected } from '../../kernel/changes/validate.ts';
import { editEntity } from '../../kernel/writes/entity-files.ts';
import { editFields } from '../../kernel/writes/field-files.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { severalIds } from '../../model/entities/ids.ts';
import { withArticle } from '../../model/entities/kinds.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { refuseAreaOfMilestone } from '../../model/schema/areas.ts';
import { checkedText, type Field, itemsOf, typedValue } from '../../model/schema/field.ts';
import { appliesTo, fieldSchema, RESERVED_KEYS, requireField } from '../../model/schema/schema.ts';
import { type Fields, fieldsOf, isInFrontMatter, storedValue } from '../../model/schema/values.ts';
import { together } from '../../planning/several.ts';
import { settingKeys } from '../../platform/documents/front-matter.ts';
import type { Value } from '../../platform/documents/values.ts';
import { invalid, missing, refused } from '../../platform/errors/aiwf-error.ts';
import { cutAtWord } from '../../platform/text/words.ts';

const SUBJECT_LIMIT = 100;

/** New values by name; `undefined` removes one. */
type Settings = Map<string, Value | undefined>;

function listAfter(field: Field, current: string[], operator: string, typed: string): string[] | undefined {
  const given = typed.split(',').flatMap((item) => item.trim() || []);
  const items =
    operator === '-='
      ? current.filter((item) => !given.includes(item))
      : [...(operator === '+=' ? current : []), ...given.map((item) => checkedText(field, item))];
  return items.length > 0 ? [...new Set(items)] : undefined;
}

function assign(project: Project, entity: Entity, settings: Settings, assignment: string): void {
  const [, name, operator = '', typed = ''] = /^([^=]+?)([+-]?=)(.*)$/s.exec(assignment) ?? [];
  if (!name) throw invalid(`'${assignment}' is not key=value`, 'Put quotes around a value with spaces');
  const field = requireField(project, name);
  if (!appliesTo(field, entity.kind))
    throw refused(`${entity.id} is ${withArticle(entity.kind)}, and ${name} is only for: ${field.kinds?.join(', ')}`);
  if (field.type === 'list') {
    const stored = settings.has(name) ? settings.get(name) : storedValue(project, entity, name);
    settings.set(name, listAfter(field, itemsOf(typedValue(field, stored) ?? field.default), operator, typed));
  } else if (operator === '=') settings.set(name, typed.trim() ? checkedText(field, typed.trim()) : undefined);
  else throw invalid(`${operator} is for lists, and ${name} holds one value`);
  if (settings.get(name) === undefined) refuseIfRequired(field, entity);
}

function refuseIfRequired(field: Field, { kind }: Entity): void {
  if (field.required && field.default === undefined && appliesTo(field, kind))
    throw refused(`${field.name} is required, so it cannot be unset`, 'Give it another value');
}

function unset(project: Project, entity: Entity, settings: Settings, name: string): void {
  if (settings.has(name)) throw invalid(`${name} cannot be both set and unset`);
  // A key that is no longer declared can still be removed.
  const isStored = storedValue(project, entity, name) !== undefined;
  const isField = fieldSchema(project).fields.has(name);
  if (isField || !(isStored || RESERVED_KEYS.includes(name))) refuseIfRequired(requireField(project, name), entity);
  settings.set(name, undefined);
}

interface SetInput {
  id: string;
  values?: string[];
  unset?: string[];
}

function setOne(project: Project, entity: Entity, input: SetInput): Plan {
  const { id } = entity;
  if (!input.values && !input.unset)
    throw missing('say which fields to set or unset', `For example: aiwf set ${id} assignee=dev labels+=till`);
  const settings: Settings = new Map();
  for (const assignment of input.values ?? []) assign(project, entity, settings, assignment);
  for (const name of new Set(input.unset?.flatMap((names) => names.split(',')))) unset(project, entity, settings, name);

  const changed = [...settings].filter(
    ([name, value]) => !isDeepStrictEqual(value, storedValue(project, entity, name)),
  );
  if (changed.length === 0) return { unchanged: `${id} already has those fields` };

  const inFrontMatter = changed.filter(([name]) => isInFrontMatter(project, entity, name));
  const inFile = changed.filter(([name]) => !isInFrontMatter(project, entity, name));
  if (inFrontMatter.some(([name]) => name === 'area')) refuseAreaOfMilestone(entity);
  const writes = [
    ...(inFrontMatter.length > 0 ? [editEntity(project, entity, settingKeys(Object.fromEntries(inFrontMatter)))] : []),
    ...(inFile.length > 0 ? [editFields(project, id, Object.fromEntries(inFile))] : []),
  ];
  const spelled = changed.map(([name, value]) => (value === undefined ? `--unset ${name}` : `${name}=${value}`));
  return {
    subject: cutAtWord(`aiwf set ${id} ${spelled.join(' ')}`, SUBJECT_LIMIT),
    action: 'set',
    verb: inFrontMatter[0] && `set-${inFrontMatter[0][0]}`,
    entities: [id],
    writes,
  };
}

export interface EntityFields {
  id: string;
  fields: Fields;
}

/** The result is that of the first id, and with several has `items` for them all. */
export function setFields(project: Project, input: SetInput): Plan<EntityFields & { items?: EntityFields[] }> {
  const entities = severalIds(input.id).map((id) => requireEntity(project, id));
  const asked = [...(input.values ?? []), ...(input.unset ?? []).map((name) => `--unset ${name}`)];
  const plan = together(
    entities.map((entity) => setOne(project, entity, input)),
    (names) => cutAtWord(`aiwf set ${names} ${asked.join(' ')}`, SUBJECT_LIMIT),
  );
  const after = 'unchanged' in plan ? project : projected(project, plan);
  const items = entities.map((entity) => ({ id: entity.id, fields: fieldsOf(after, after.find(entity.id) ?? entity) }));
  return { ...plan, result: { ...(items[0] as EntityFields), items: items.length > 1 ? items : undefined } };
}
