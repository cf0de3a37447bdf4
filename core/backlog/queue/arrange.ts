import type { Project } from '../../model/project/project.ts';
import { type FieldValue, itemsOf } from '../../model/schema/field.ts';
import { fieldSchema } from '../../model/schema/schema.ts';
import { groupBy } from '../../platform/collections/group-by.ts';
import { oneOf } from '../../platform/errors/aiwf-error.ts';
import { compareText } from '../../platform/text/words.ts';
import type { WorkItem } from './items.ts';

const OWN_KEYS = ['id', 'kind', 'title', 'status', 'parent', 'shipment'] as const;

/** Something to sort or group by: one of an item's own keys, or a field. */
interface Key {
  valueIn(item: WorkItem): FieldValue | undefined;
  compare(a: FieldValue, b: FieldValue): number;
}

export interface Group<Item> {
  /** Empty for the items that have no value. */
  label: string;
  count: number;
  items: Item[];
}

function keyNamed(project: Project, what: string, name: string): Key {
  const { fields } = fieldSchema(project);
  oneOf(what, name, [...OWN_KEYS, ...fields.keys()]);
  const own = OWN_KEYS.find((key) => key === name);
  const { type, values } = fields.get(name) ?? {};
  // An enum sorts as it was declared, which for a priority is most pressing first.
  const weightOf = (value: FieldValue): number =>
    type === 'int' ? Number(value) : (values?.indexOf(String(value)) ?? 0);
  return {
    valueIn: (item) => (own ? item[own] : new Map(Object.entries(item.fields)).get(name)),
    compare: (a, b) => weightOf(a) - weightOf(b) || compareText(String(a).toLowerCase(), String(b).toLowerCase()),
  };
}

/** By a key, reversed if it starts with `-`. Items with no value go last, and equal ones keep their order. */
export function sorted(project: Project, items: WorkItem[], by: string): WorkItem[] {
  if (by === 'rank') return items;
  const key = keyNamed(project, 'key to sort by', by.replace(/^-/, ''));
  const direction = by.startsWith('-') ? -1 : 1;
  return items
    .map((item) => ({ item, value: key.valueIn(item) }))
    .sort(({ value: a }, { value: b }) =>
      a === undefined || b === undefined
        ? Number(a === undefined) - Number(b === undefined)
        : direction * key.compare(a, b),
    )
    .map(({ item }) => item);
}

/** An item is in one group for each item of a list. */
export function grouped(project: Project, items: WorkItem[], by: string): Group<WorkItem>[] {
  const key = keyNamed(project, 'key to group by', by);
  const groups = groupBy(items, (item) => {
    const labels = itemsOf(key.valueIn(item));
    return labels.length > 0 ? labels : [''];
  });
  return [...groups]
    .sort(([a], [b]) => Number(!a) - Number(!b) || key.compare(a, b))
    .map(([label, members]) => ({ label, count: members.length, items: members }));
}
