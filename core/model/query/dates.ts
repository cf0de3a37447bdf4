import { keep, recall } from '../../platform/cache/cache-file.ts';
import { entityPart, understandId } from '../entities/ids.ts';
import { KINDS } from '../entities/kinds.ts';
import { isTerminal } from '../entities/statuses.ts';
import { type PlacedCommit, trailerOf } from '../history/commit.ts';
import { lineageOf } from '../history/events.ts';
import { openHistory } from '../history/history.ts';
import { idsToday, renumberingIn } from '../history/renumbering.ts';
import { subjectsOf } from '../history/topics.ts';
import { planCachePath, viewOf } from '../history/view.ts';
import type { Project } from '../project/project.ts';

/** In milliseconds. What no commit of ours records is left out. */
export interface EntityDates {
  created?: number;
  updated?: number;
  closed?: number;
}

/** By id. */
export type Dates = ReadonlyMap<string, EntityDates>;

/** The times of the first and the last event on an id, of its closing, and of the last squash that kept no message. 0 is none. */
type Times = [first: number, last: number, closed: number, squashed: number];

interface Tally {
  head?: string;
  /** How many commits it has taken in. */
  count: number;
  times: Record<string, Times>;
}

const HOUSEKEEPING = ['archive', 'rewidth'];

function takeIn({ times }: Tally, commit: PlacedCommit, idToday: ReturnType<typeof idsToday>): void {
  const verb = trailerOf(commit, 'verb') ?? '';
  if (HOUSEKEEPING.includes(verb)) return;
  const time = Date.parse(commit.date);
  const to = trailerOf(commit, 'to');
  const closes =
    verb === 'cancel' || (verb === 'promote' && (!to || KINDS.some((kind) => isTerminal({ kind, status: to }))));
  for (const subject of subjectsOf(commit)) {
    const id = understandId(idToday(commit, subject));
    const [first, last, closed, squashed] = times[id] ?? [time, time, 0, 0];
    const later = (known: number, counts: boolean): number => (counts ? Math.max(known, time) : known);
    times[id] = [
      Math.min(first, time),
      Math.max(last, time),
      later(closed, closes && entityPart(subject) === subject),
      later(squashed, trailerOf(commit, 'action') === 'squash'),
    ];
  }
}

/** The tally is kept, and while history only grows, only the new commits are read. */
async function timesIn(project: Project): Promise<Tally['times']> {
  const { repository } = project;
  if (!repository) return {};
  const file = planCachePath(repository, 'dates');
  const view = await viewOf(repository);
  const fresh: Tally = { count: 0, times: {} };
  const known = recall<Tally>(file, view) ?? fresh;
  const { head } = await openHistory(repository, []);
  if (known.head === head) return known.times;

  const history = await openHistory(repository);
  const entries = [...history.entries()];
  const hasGrown = entries[known.count - 1]?.[0] === known.head;
  // A renumbering moves times that were already taken in.
  const renumbers = (): boolean => entries.slice(known.count).some(([, read]) => read().some(renumberingIn));
  const tally = hasGrown && known.count > 0 && !renumbers() ? known : fresh;
  const idToday = idsToday(history.about('scope'));
  for (const [, read] of entries.slice(tally.count)) for (const part of read()) takeIn(tally, part, idToday);
  return keep(file, view, { ...tally, head: entries.at(-1)?.[0], count: entries.length }).times;
}

export async function readDates(project: Project): Promise<Dates> {
  const times = await timesIn(project);
  const dates = new Map<string, EntityDates>();
  for (const entity of project.entities) {
    const own = Object.hasOwn(times, entity.id) ? times[entity.id] : undefined;
    if (!own) continue;
    const [first, updated, closing, squashed] = own;
    const { ids, reused = [] } = lineageOf(project, entity);
    const earlier = ids.map((id) => (reused.includes(id) ? first : (times[id]?.[0] ?? first)));
    const closed = (isTerminal(entity) && (closing || squashed)) || undefined;
    dates.set(entity.id, { created: Math.min(first, ...earlier), updated, closed });
  }
  return dates;
}
