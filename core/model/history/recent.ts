import { remembered } from '../../platform/cache/cache-file.ts';
import { headCommit, type Repository } from '../../platform/git/repository.ts';
import { eventOf, type HistoryEvent, hasVerb } from './events.ts';
import { readPlanLog } from './parts.ts';
import { planCachePath, viewOf } from './view.ts';

const COUNT = 5;

/** Git stops as soon as it has enough, so this needs no index. */
async function search(repository: Repository, head: string): Promise<HistoryEvent[]> {
  // A line of prose can look like a trailer, so a page may hold fewer events than commits.
  for (let page = COUNT * 2; ; page *= 8) {
    const commits = await readPlanLog(repository, [
      '--extended-regexp',
      '--grep=^ *aiwf-(verb|action) *:',
      `--max-count=${page}`,
      head,
    ]);
    const events = commits.flatMap(({ parts }) => parts.filter(hasVerb).reverse());
    if (events.length >= COUNT || commits.length < page) return events.slice(0, COUNT).map(eventOf);
  }
}

/** The newest events, newest first. They are remembered for the commit at HEAD, so that `status` need not start git. */
export async function recentEvents(repository: Repository): Promise<HistoryEvent[]> {
  const head = await headCommit(repository.root);
  if (!head) return [];
  return remembered(planCachePath(repository, 'recent'), `${head} ${await viewOf(repository)}`, () =>
    search(repository, head),
  );
}
