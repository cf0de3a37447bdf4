import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Write } from '../../kernel/changes/change.ts';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { createLink } from '../../kernel/writes/link-files.ts';
import { entityWrites, extensionWrites } from './entity-writes.ts';
import { type Entry, isEntity, type Job } from './entry.ts';
import { planLinks } from './links.ts';
import { ideaWrite, shipmentWrite } from './record-writes.ts';
import type { Resolve } from './references.ts';

/** Every file to write, once the entries have their places and ids. */
export function planWrites(job: Job, entries: Entry[], resolve: Resolve, onProgress: Context['onProgress']): Write[] {
  const { project, source } = job;
  const links = planLinks(job, entries, resolve);
  const paths = new Map(project.entities.map(({ id, path }) => [id, path]));

  function writesOf(entry: Entry): Write[] {
    const { id, kind, isNew, home, residents } = entry;
    if (!isNew) return kind === 'milestone' && residents.length > 0 ? extensionWrites(job, entry) : [];
    if (kind === 'idea') return [ideaWrite(job, entry, resolve)];
    if (kind === 'shipment') return [shipmentWrite(job, entry)];
    if (!isEntity(entry)) return [];
    const epicPath = kind === 'milestone' ? paths.get(home?.id ?? '') : undefined;
    const writes = entityWrites(job, entry, { epicPath, dependsOn: links.dependsOn.get(id) });
    paths.set(id, writes[0].path);
    return writes;
  }

  const epicsFirst = entries.toSorted((a, b) => Number(b.kind === 'epic') - Number(a.kind === 'epic'));
  return [
    ...epicsFirst.flatMap((entry, index) => {
      onProgress?.({
        label: index + 1 < entries.length ? 'Converting' : 'Finishing',
        done: index + 1,
        total: entries.length,
      });
      return writesOf(entry);
    }),
    ...links.files.map(createLink),
    ...(source.attachments ?? []).filter(({ path }) => !existsSync(join(project.root, path))),
  ];
}
