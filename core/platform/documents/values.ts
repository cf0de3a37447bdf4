import { AiwfError } from '../errors/aiwf-error.ts';

/** YAML as we read it: every scalar is the text that was written. */
export type Value = string | null | Value[] | Mapping;
export interface Mapping {
  [key: string]: Value | undefined;
}

export const isMapping = (value: unknown): value is Mapping =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const wrongType = (key: string, expected: string): AiwfError =>
  new AiwfError('USER.INPUT.UNREADABLE_FILE', `${key} must be ${expected}`, { details: { field: key } });

// In these three, null, an empty text and an absent key all mean "not set".

export function asText(value: Value | undefined, key: string): string | undefined {
  if (typeof value === 'object' && value !== null) throw wrongType(key, 'a text');
  return value || undefined;
}

export function asList(value: Value | undefined, key: string): Value[] {
  if (!value) return [];
  if (!Array.isArray(value)) throw wrongType(key, 'a list');
  return value.filter((item) => item !== null);
}

export function asMapping(value: Value | undefined, key: string): Mapping {
  if (!value) return {};
  if (!isMapping(value)) throw wrongType(key, 'a mapping');
  return value;
}

export const asTexts = (value: Value | undefined, key: string): string[] =>
  asList(value, key).flatMap((item) => asText(item, `each item of ${key}`) ?? []);

export function asRequiredText(value: Value | undefined, key: string): string {
  const text = asText(value, key);
  if (text === undefined) throw wrongType(key, 'set');
  return text;
}
