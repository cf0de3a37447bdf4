import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { groupBy } from '../../../platform/collections/group-by.ts';
import type { Mapping } from '../../../platform/documents/values.ts';
import type { Item } from '../../item.ts';
import { isFolder } from '../files.ts';
import { type Comment, commentsSection, mappingOf, textOf, textsOf } from '../markdown.ts';
import type { Reader } from '../reader.ts';

/** The events of each item, by the id that it had at the time. */
function readLogs(reader: Reader): Map<string, Mapping[]> {
  const folder = join(reader.location, 'logs');
  const names = isFolder(folder) ? readdirSync(folder).filter((name) => name.endsWith('.jsonl')) : [];
  const eventsIn = (name: string): Mapping[] =>
    reader.jsonLines(`logs/${name}`).flatMap(({ place, record }) => {
      if (!record) reader.remarks.note(place, 'not a JSON object, so the event was passed over');
      return record ? [record] : [];
    });
  return new Map(names.sort().map((name) => [basename(name, '.jsonl'), eventsIn(name)]));
}

const ofType = (events: Mapping[], type: string): Mapping[] => events.filter(({ event_type }) => event_type === type);

function commentOf({ actor, timestamp, delta }: Mapping): Comment {
  const { comment, text = comment } = mappingOf(delta);
  return { author: actor, date: timestamp, text: textOf(text) ?? JSON.stringify(delta) };
}

/** Adds what only the logs hold: comments, and the ids that an item had before another feature adopted it. */
export function withLogs(items: Item[], reader: Reader): Item[] {
  const logs = readLogs(reader);
  const adoptions = ofType([...logs.values()].flat(), 'adopted').map(({ delta }) => mappingOf(delta));
  const byNewId = groupBy(adoptions, ({ new_id }) => textsOf(new_id));
  const taken = new Set(items.map(({ id }) => id));
  return items.map((item) => {
    const ids = new Set([item.id]);
    for (const id of ids) {
      for (const { old_id } of byNewId.get(id) ?? []) {
        const former = textOf(old_id);
        if (former && !taken.has(former)) ids.add(former);
      }
    }
    const comments = [...ids].reverse().flatMap((id) => ofType(logs.get(id) ?? [], 'comment').map(commentOf));
    const body = comments.length > 0 ? `${item.body.trimEnd()}\n\n${commentsSection(comments)}` : item.body;
    return { ...item, body, aliases: [...ids].slice(1) };
  });
}
