import { isMapping, type Mapping, type Value } from '../../platform/documents/values.ts';
import type { Entity } from '../entities/entity.ts';
import { hasOwnPriority } from '../entities/kinds.ts';
import type { Project } from '../project/project.ts';
import { areaOf } from './areas.ts';
import { type FieldValue, typedValue } from './field.ts';
import { appliesTo, fieldSchema } from './schema.ts';

export type Fields = Record<string, FieldValue>;

/** A project may have declared an `area` of its own, which is then kept like any other field. */
export const isInFrontMatter = (project: Project, { kind }: Entity, name: string): boolean =>
  name === 'priority'
    ? hasOwnPriority(kind)
    : name === 'area' && fieldSchema(project).fields.get(name)?.built_in === true;

const own = (mapping: Mapping | undefined, key: string): Value | undefined =>
  mapping && Object.hasOwn(mapping, key) ? mapping[key] : undefined;

/** A key as its file holds it, with no default. */
export function storedValue(project: Project, entity: Entity, name: string): Value | undefined {
  if (!isInFrontMatter(project, entity, name)) return own(project.fieldsRecordOf(entity.id)?.values, name);
  return name === 'area' ? areaOf(project, entity) : entity.priority;
}

/** Where a migration took an entity from, and what it kept. */
export function sourceOf(project: Project, id: string): Mapping {
  const source = project.fieldsRecordOf(id)?.values.source;
  return isMapping(source) ? source : {};
}

/** What one field is for an entity: the stored value, or else the default. */
export function fieldOf(project: Project, entity: Entity, name: string): FieldValue | undefined {
  const field = fieldSchema(project).fields.get(name);
  if (!field || !appliesTo(field, entity.kind)) return undefined;
  const stored = storedValue(project, entity, name);
  return (stored === undefined ? undefined : typedValue(field, stored)) ?? field.default;
}

/** An entity's effective fields, wherever each is kept. Those with neither a value nor a default are left out. */
export function fieldsOf(project: Project, entity: Entity): Fields {
  const fields: Fields = {};
  for (const name of fieldSchema(project).fields.keys()) {
    const value = fieldOf(project, entity, name);
    if (value !== undefined) fields[name] = value;
  }
  return fields;
}

/** The same in another system's words. A value that `external_map` does not list stays as it is. */
export function externalFieldsOf(project: Project, entity: Entity): Record<string, Value | number> {
  const { fields } = fieldSchema(project);
  const translated = Object.entries(fieldsOf(project, entity)).map(([name, value]) => {
    const external = <T>(item: T): Value | T => own(fields.get(name)?.external_map, String(item)) ?? item;
    return [name, Array.isArray(value) ? value.map(external) : external(value)];
  });
  return Object.fromEntries(translated);
}
