import { createHash } from 'node:crypto';
import { formatId, numberOfId } from '../../model/entities/ids.ts';
import { KIND } from '../../model/entities/kinds.ts';
import { type Allocator, openAllocator } from '../../model/project/allocate.ts';
import type { Entry, Job } from './entry.ts';

/** An idea keeps its id where it can, since people cite it. Any other comes from its key, so that a preview is true. */
function ideaId({ item, key }: Entry, taken: Set<string>): string {
  let id = item.id.toUpperCase();
  while (!/^[0-9A-F]{8}$/.test(id) || taken.has(id))
    id = createHash('sha256')
      .update(key + id)
      .digest('hex')
      .slice(0, 8)
      .toUpperCase();
  taken.add(id);
  return id;
}

async function keepAdrNumbers(
  { project, remarks }: Job,
  entries: readonly Entry[],
  allocator: Allocator,
): Promise<void> {
  const numbered = entries.filter(({ isNew, item }) => isNew && item.adrNumber);
  if (numbered.length === 0) return;
  const lowestFree = numberOfId((await openAllocator(project)).next('adr'));
  for (const entry of numbered) {
    const id = formatId(KIND.adr.prefix, entry.item.adrNumber ?? 0);
    if (numberOfId(id) < lowestFree || numbered.some((other) => other.id === id)) {
      remarks.note(entry.item.id, 'its number is not free, so it got another');
    } else {
      entry.id = id;
      allocator.reserve('adr', id);
    }
  }
}

export async function allocateIds(job: Job, entries: readonly Entry[]): Promise<void> {
  const { project } = job;
  const allocator = await openAllocator(project);
  await keepAdrNumbers(job, entries, allocator);
  const ideaIds = new Set(project.ideas.map(({ id }) => id));
  for (const entry of entries) {
    if (!entry.id && entry.kind !== 'criterion')
      entry.id = entry.kind === 'idea' ? ideaId(entry, ideaIds) : allocator.next(entry.kind);
    if (entry.kind !== 'milestone') continue;
    const before = (entry.isNew ? entry.item.criteria : project.find(entry.id)?.acs)?.length ?? 0;
    for (const [index, criterion] of entry.residents.entries()) criterion.id = `${entry.id}/AC-${before + index + 1}`;
  }
}
