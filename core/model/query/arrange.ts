import { groupBy } from '../../platform/collections/group-by.ts';
import { compareText } from '../../platform/text/words.ts';
import { lineUp } from '../graph/order.ts';
import type { Project } from '../project/project.ts';
import type { QueryFacts } from './facts.ts';
import { type Key, readerOf, requireKey, type Subject } from './keys.ts';
import { dayOf } from './values.ts';

export interface Group<Item> {
  /** Empty for the items that have no value. */
  label: string;
  count: number;
  items: Item[];
}

/** Where a value comes in its key's order. */
type Weight = [number: number, text: string];

// An enum sorts as it was declared, which for a priority is most pressing first. Kinds and statuses sort by name.
function weightOf({ name, type, values }: Key, value: string): Weight {
  if (type === 'number' || type === 'date') return [Number(value) || 0, value];
  return [name === 'kind' || name === 'status' ? 0 : (values?.indexOf(value) ?? 0), value.toLowerCase()];
}

const compareWeights = (a: Weight, b: Weight): number => a[0] - b[0] || compareText(a[1], b[1]);

/** The place in the queue. */
function rankKey(project: Project): Key {
  let places: Map<string, number> | undefined;
  const placeOf = (id: string): number | undefined => {
    places ??= new Map(lineUp(project).map(({ entity }, place) => [entity.id, place]));
    return places.get(id);
  };
  return { name: 'rank', help: 'Its place in the queue', type: 'number', ofEntity: ({ id }) => placeOf(id) };
}

export const requireSortKeys = (project: Project, by: string): { key: Key; direction: number }[] =>
  by.split(',').map((typed) => {
    const name = typed.trim().replace(/^-/, '');
    const key = name === 'rank' ? rankKey(project) : requireKey(project, name, 'key to sort by');
    return { key, direction: typed.trim().startsWith('-') ? -1 : 1 };
  });

/** By keys with commas between, each reversed by a `-`. Those with no value go last, and equal ones keep their order. */
export function sorted<Item extends Subject>(facts: QueryFacts, items: readonly Item[], by: string): Item[] {
  return requireSortKeys(facts.project, by).reduceRight(
    (ordered, { key, direction }) => {
      const read = readerOf(facts, key);
      const weighed = ordered
        .filter((item) => read(item).length > 0)
        .map((item) => ({ item, weight: weightOf(key, read(item).join()) }))
        .sort((a, b) => direction * compareWeights(a.weight, b.weight));
      return [...weighed.map(({ item }) => item), ...ordered.filter((item) => read(item).length === 0)];
    },
    [...items],
  );
}

/** A key's values as they are shown: a date as its day. */
export function labelsOf(facts: QueryFacts, key: Key, item: Subject): readonly string[] {
  const values = readerOf(facts, key)(item);
  return key.type === 'date' ? values.map((time) => dayOf(Number(time))) : values;
}

/** An item is in one group for each item of a list. */
export function grouped<Item extends Subject>(facts: QueryFacts, items: readonly Item[], by: string): Group<Item>[] {
  const key = requireKey(facts.project, by, 'key to group by');
  const groups = groupBy(items, (item) => {
    const labels = labelsOf(facts, key, item);
    return labels.length > 0 ? labels : [''];
  });
  return [...groups]
    .sort(([a], [b]) => Number(!a) - Number(!b) || compareWeights(weightOf(key, a), weightOf(key, b)))
    .map(([label, members]) => ({ label, count: members.length, items: members }));
}
