import { groupBy } from '../../platform/collections/group-by.ts';
import { type Entry, type Job, keepAsText } from './entry.ts';

/** The entry that a reference names. One that names none is kept as text, after the name of its `role`. */
export type Resolve = (from: Entry, role: string, reference: string) => Entry | undefined;

export function resolverFor(job: Job, entries: readonly Entry[]): Resolve {
  const { normalise = (reference: string): string => reference.toLowerCase() } = job.source;
  const byName = groupBy(entries, ({ item }) => [item.id, ...(item.aliases ?? [])].map(normalise));

  for (const [, ...later] of byName.values()) {
    for (const { item } of later.filter(({ isNew }) => isNew))
      job.remarks.note(item.id, 'an earlier item has this id too');
  }

  return (from, role, reference) => {
    const bearers = byName.get(normalise(reference)) ?? [];
    const named = bearers.filter((entry) => entry !== from);
    // Where an id was given out twice, deleted items point to deleted ones and live items to live ones.
    const alike = named.filter(({ item }) => item.discarded === from.item.discarded);
    const found = alike.find(({ item }) => item.id === reference) ?? alike[0] ?? named[0];
    const problem = bearers.length > 0 ? 'names the item itself' : 'names nothing in the source';
    if (!found) keepAsText(job, from, `${role} ${reference}`, problem);
    else if (named.length > 1 && from.isNew)
      job.remarks.note(from.item.id, `of the items named ${reference}, ${found.item.path} was taken`);
    return found;
  };
}
