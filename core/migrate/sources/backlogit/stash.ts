import type { Mapping } from '../../../platform/documents/values.ts';
import type { Item } from '../../item.ts';
import { textOf } from '../markdown.ts';
import type { Reader } from '../reader.ts';

function readIdea(path: string, place: string, record: Mapping): Item {
  const { id, text, created_at, deliberation_id, harvested_artifact_id, removed_at, archived_at, ...fields } = record;
  const harvestedAs = textOf(harvested_artifact_id);
  const wasHarvested = harvestedAs !== undefined || textOf(fields.removal_reason ?? fields.reason) === 'harvested';
  return {
    id: textOf(id) ?? place,
    path,
    identity: `idea ${textOf(id) ?? textOf(text)}`,
    kind: 'idea',
    title: '',
    body: textOf(text) ?? '',
    state: path.startsWith('archive/') ? (wasHarvested ? 'done' : 'cancelled') : 'open',
    idea: {
      created_at: textOf(created_at),
      deliberation_id: textOf(deliberation_id),
      harvested_artifact_id: harvestedAs,
      removed_at: textOf(removed_at ?? archived_at),
    },
    fields,
  };
}

export function readStash(reader: Reader): Item[] {
  return ['archive/stash.jsonl', 'stash.jsonl'].flatMap((path) =>
    reader.jsonLines(path).flatMap(({ place, record }) => {
      if (textOf(record?.text) && record) return readIdea(path, place, record);
      reader.remarks.fail(
        textOf(record?.id) ?? place,
        path,
        `${place} ${record ? 'has no text' : 'is not a JSON object'}`,
      );
      return [];
    }),
  );
}
