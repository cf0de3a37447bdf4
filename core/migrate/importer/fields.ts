import { PRIORITIES, type Priority } from '../../model/entities/kinds.ts';
import { type Field, problemWith } from '../../model/schema/field.ts';
import { appliesTo, fieldSchema } from '../../model/schema/schema.ts';
import { isMapping, type Mapping, type Value } from '../../platform/documents/values.ts';
import { textOf, textsOf } from '../sources/markdown.ts';
import { type Entry, isEntity, type Job } from './entry.ts';

/** What the importer itself writes under `source`. */
const OWN_KEYS = ['adapter', 'id', 'path', 'key', 'scope', 'unresolved', 'criteria'];

const isEmpty = (value: Value | undefined): boolean =>
  !value || (typeof value === 'object' && Object.keys(value).length === 0);

export function priorityNamed(value: Value | undefined): Priority | undefined {
  const name = textOf(value)
    ?.toLowerCase()
    .replace(/^critical$/, 'urgent');
  return PRIORITIES.find((priority) => priority === name);
}

/** A value in the shape that a field takes, if it can have it with nothing lost. */
function fitted(field: Field, value: Value | undefined): Value | undefined {
  if ([value].flat().some((item) => Array.isArray(item) || isMapping(item))) return undefined;
  const text = field.name === 'priority' ? priorityNamed(value) : textOf(value);
  const shaped = field.type === 'list' ? textsOf(value) : text;
  return problemWith(field, shaped) ? undefined : shaped;
}

/** An item's values as the fields that the project has for it, and under `source` its origin and all the others. */
export function sortFields({ project, adapter }: Job, entry: Entry): Mapping & { source: Mapping } {
  const { item, key, unresolved } = entry;
  const fields: [string, Value][] = [];
  const others: [string, Value | undefined][] = [];
  for (const [name, value] of Object.entries(item.fields ?? {}).filter(([, given]) => !isEmpty(given))) {
    const field = fieldSchema(project).fields.get(name);
    const fitting = field && isEntity(entry) && appliesTo(field, entry.kind) && fitted(field, value);
    if (fitting) fields.push([name, fitting]);
    else others.push([OWN_KEYS.includes(name) ? `original_${name}` : name, value]);
  }
  const origin = { adapter, id: item.id, path: item.path || undefined, key, scope: item.scope };
  const source = { ...origin, ...Object.fromEntries(others), unresolved: isEmpty(unresolved) ? undefined : unresolved };
  return { ...Object.fromEntries(fields), source };
}
