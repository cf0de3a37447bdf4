import { isMapping, type Mapping, type Value } from '../../platform/documents/values.ts';
import { invalid, oneOf } from '../../platform/errors/aiwf-error.ts';
import type { Kind } from '../entities/kinds.ts';

export const FIELD_TYPES = ['string', 'int', 'enum', 'list'] as const;

export type FieldValue = string | number | string[];

export interface Field {
  name: string;
  type: (typeof FIELD_TYPES)[number];
  /** Of an enum, or of a list's items. */
  values?: readonly string[];
  default?: FieldValue;
  required: boolean;
  /** By default, all. */
  kinds?: readonly Kind[];
  /** What another system calls each value. */
  external_map?: Mapping;
  description?: string;
  built_in: boolean;
}

const isInteger = (text: string): boolean => /^[+-]?\d+$/.test(text) && Number.isSafeInteger(Number(text));

const textsIn = (stored: Value | undefined): string[] =>
  [stored].flat().filter((item): item is string => typeof item === 'string' && item !== '');

/** What is wrong with a stored value, if anything. A lone text passes for a list of one. */
export function problemWith({ name, type, values }: Field, stored: Value | undefined): string | undefined {
  const items = type === 'list' && Array.isArray(stored) ? stored : [stored];
  if (items.some((item) => Array.isArray(item) || isMapping(item)))
    return `${name} takes ${type === 'list' ? 'a list of texts' : 'one value'}`;
  for (const text of textsIn(stored)) {
    if (type === 'int' && !isInteger(text)) return `${name} takes a whole number, not '${text}'`;
    if (values && !values.includes(text)) return `${name} takes ${values.join(', ')}, not '${text}'`;
  }
  return undefined;
}

/** A stored value in the field's type. One that does not fit comes back as it was written, for `check` to report. */
export function typedValue({ type }: Field, stored: Value | undefined): FieldValue | undefined {
  const texts = textsIn(stored);
  const [first] = texts;
  if (first === undefined) return undefined;
  if (type === 'list' || texts.length > 1) return texts;
  return type === 'int' && isInteger(first) ? Number(first) : first;
}

/** One value, or one item of a list, as it is stored. It is refused if the field cannot have it. */
export function checkedText(field: Field, typed: string): string {
  const text = field.name === 'priority' && typed === 'critical' ? 'urgent' : typed;
  if (field.values) return oneOf(`value of ${field.name}`, text, field.values);
  const problem = problemWith(field, text);
  if (problem) throw invalid(problem);
  return field.type === 'int' ? String(Number(text)) : text;
}

/** A value's items as texts: none if it is not set, and one unless it is a list. */
export const itemsOf = (value: FieldValue | undefined): string[] => [value ?? []].flat().map(String);
