import { readCache, writeCache } from '../../platform/cache/cache-file.ts';
import { headCommit, type Repository, statePath } from '../../platform/git/repository.ts';
import { readLog } from './commit.ts';
import { eventOf, type HistoryEvent, hasVerb } from './events.ts';
import { depthOf } from './stored.ts';

const COUNT = 5;

/** Git stops as soon as it has enough, so this needs no index. */
async function search(root: string, head: string): Promise<HistoryEvent[]> {
  // A line of prose can look like a trailer, so a page may hold fewer events than commits.
  for (let page = COUNT * 2; ; page *= 8) {
    const commits = await readLog(root, [
      '--extended-regexp',
      '--grep=^aiwf-(verb|action) *:',
      `--max-count=${page}`,
      head,
    ]);
    const events = commits.filter(hasVerb);
    if (events.length >= COUNT || commits.length < page) return events.slice(0, COUNT).map(eventOf);
  }
}

/** The newest events, newest first. They are remembered for the commit at HEAD, so that `status` need not start git. */
export async function recentEvents(repository: Repository): Promise<HistoryEvent[]> {
  const head = await headCommit(repository.root);
  if (!head) return [];
  const [cacheFile, key] = [statePath(repository, 'recent.cache'), `${head} ${depthOf(repository)}`];
  const known: { key?: string; events: HistoryEvent[] } = JSON.parse(readCache(cacheFile)?.toString() ?? '{}');
  if (known.key === key) return known.events;
  const events = await search(repository.root, head);
  writeCache(cacheFile, Buffer.from(JSON.stringify({ key, events })));
  return events;
}
