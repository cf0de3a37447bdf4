import { isDeepStrictEqual } from 'node:util';
import { canonicalId } from '../../../model/entities/ids.ts';
import { findPath } from '../../../model/graph/graph-search.ts';
import { isMapping, type Mapping, type Value } from '../../../platform/documents/values.ts';
import { changedSide, mapSides, SIDES, type Side, type Sides } from '../sides.ts';

type Slot = Value | undefined;

/** For the keys that hold a status or phase: where each may lead in one step. */
export type Steps = (path: readonly string[], status: string) => readonly string[];

/** A program's arguments are one value, not a set. */
const ORDERED_LISTS = ['args'];

/** The further of two statuses, if both sides moved forward along one way. */
function further({ base, ours, theirs }: Sides<Slot>, next: (status: string) => readonly string[]): Slot {
  if (typeof ours !== 'string' || typeof theirs !== 'string') return undefined;
  const [near, far] = findPath(ours, theirs, next) ? [ours, theirs] : [theirs, ours];
  const wentForward = typeof base !== 'string' || findPath(base, near, next);
  return wentForward && findPath(near, far, next) ? far : undefined;
}

function nameOf(item: Value): string {
  if (typeof item === 'string') return canonicalId(item);
  return isMapping(item) && typeof item.id === 'string' ? item.id : JSON.stringify(item);
}

/**
 * Merges keys, lists and statuses. Where the sides truly conflict it takes the value of `standIn`, and adds the key to
 * `conflicts`.
 */
export function mergeValues(
  documents: Sides<Mapping>,
  steps: Steps,
  standIn: Side,
): { merged: Mapping; conflicts: string[] } {
  const conflicts: string[] = [];

  function mergeEntries(maps: Sides<Map<string, Slot>>, path: string[]): [string, Value][] {
    return [...new Set([...maps.ours.keys(), ...maps.theirs.keys()])].flatMap((name) => {
      const value = merge(
        mapSides(maps, (map) => map.get(name)),
        [...path, name],
      );
      return value === undefined ? [] : [[name, value]];
    });
  }

  function mergeMappings(mappings: Sides<Slot>, path: string[]): Mapping {
    const maps = mapSides(mappings, (mapping) => new Map(Object.entries(mapping ?? {})));
    return Object.fromEntries(mergeEntries(maps, path));
  }

  function mergeLists(lists: Sides<Slot>, path: string[]): Slot {
    const maps = mapSides(lists, (list) => new Map(((list ?? []) as Value[]).map((item) => [nameOf(item), item])));
    const items = mergeEntries(maps, path).map(([, item]) => item);
    return items.length > 0 || path.at(-1) === 'items' ? items : undefined;
  }

  function merge(values: Sides<Slot>, path: string[]): Slot {
    const side = changedSide(values, isDeepStrictEqual);
    if (side) return values[side];
    const areAll = (test: (value: Slot) => boolean): boolean => SIDES.every((each) => test(values[each] ?? undefined));
    if (values.ours && values.theirs && areAll((value) => !value || isMapping(value)))
      return mergeMappings(values, path);
    if (!ORDERED_LISTS.includes(path.at(-1) ?? '') && areAll((value) => value === undefined || Array.isArray(value)))
      return mergeLists(values, path);
    // Where one side only widened an id, the other's change stands.
    const spelt = changedSide(
      mapSides(values, (value) => value && (typeof value === 'string' ? nameOf(value) : value)),
    );
    if (spelt) return values[spelt];
    const status = further(values, (from) => steps(path, from));
    if (status) return status;
    conflicts.push(path.join('.'));
    return values[standIn];
  }

  return { merged: mergeMappings(documents, []), conflicts };
}
