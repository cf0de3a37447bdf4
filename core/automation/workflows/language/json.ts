import { isMapping } from '../../../platform/documents/values.ts';
import { type Datum, filled, type Lookup, type Reference } from './references.ts';

/** Nothing, if the text is not JSON. */
export function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export const valueAt = (data: unknown, path: Reference): unknown =>
  path.reduce((inner, key) => (Object.hasOwn(Object(inner), key) ? Object(inner)[key] : undefined), data);

/** A part of some data, as a reference gives it: a list or an object is its JSON. */
export function datumAt(data: unknown, path: Reference): Datum {
  const value = valueAt(data, path) ?? '';
  return typeof value === 'object' ? JSON.stringify(value) : (value as Datum);
}

/** Data with the references in each of its texts filled, so that no value can change its shape. */
export function filledData<Data>(data: Data, lookup: Lookup): Data {
  if (typeof data === 'string') return filled(data, lookup) as Data;
  if (Array.isArray(data)) return data.map((item) => filledData(item, lookup)) as Data;
  if (!isMapping(data)) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, filledData(value, lookup)])) as Data;
}
