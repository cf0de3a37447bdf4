import { wasGivenUp } from '../../backlog/queue/roll-up.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import { QUEUED_KINDS } from '../../model/graph/order.ts';
import type { QueryFacts } from '../../model/query/facts.ts';

// Every series is oldest first, and needs the facts' dates.

interface Life {
  from: number;
  until: number;
  delivered: boolean;
}

/** What has no date of creation was always there. What is closed with no date came that way, and was never open. */
function lifeOf({ dates }: QueryFacts, entity: Entity): Life {
  const { created = Number.NEGATIVE_INFINITY, closed } = dates?.get(entity.id) ?? {};
  const until = isTerminal(entity) ? (closed ?? Number.NEGATIVE_INFINITY) : Number.POSITIVE_INFINITY;
  return { from: created, until, delivered: isTerminal(entity) && !wasGivenUp(entity) };
}

const count = (lives: readonly Life[], counts: (life: Life) => boolean): number => lives.filter(counts).length;

/** Midnight at the start of the Monday that is so many weeks after this week's. */
function monday(now: number, weeks: number): number {
  const date = new Date(now);
  return new Date(
    date.getFullYear(),
    date.getMonth(),
    date.getDate() - ((date.getDay() + 6) % 7) + 7 * weeks,
  ).getTime();
}

export interface Weekly {
  /** When each week starts. */
  weeks: number[];
  /** Done or addressed in that week. What was given up does not count. */
  finished: number[];
  /** At its end. */
  open: number[];
}

/** Of the milestones and gaps, up to the week of `now`. */
export function weekly(facts: QueryFacts, length: number, now: number = Date.now()): Weekly {
  const lives = facts.project.ofKind(...QUEUED_KINDS).map((entity) => lifeOf(facts, entity));
  const spans = Array.from({ length }, (_, index) => ({
    start: monday(now, index + 1 - length),
    end: monday(now, index + 2 - length),
  }));
  return {
    weeks: spans.map(({ start }) => start),
    finished: spans.map(({ start, end }) =>
      count(lives, ({ until, delivered }) => delivered && start <= until && until < end),
    ),
    open: spans.map(({ end }) => count(lives, ({ from, until }) => from < end && end <= until)),
  };
}

export interface BurnUp {
  times: number[];
  done: number[];
  /** The milestones that it had by then, less those given up. */
  scope: number[];
}

/** At even steps over an epic's life, however long that was. The last is its present state. */
export function burnUp(facts: QueryFacts, epic: Entity, length: number, now: number = Date.now()): BurnUp {
  const lives = facts.project.milestonesOf(epic).map((milestone) => lifeOf(facts, milestone));
  const known = [lifeOf(facts, epic), ...lives].flatMap(({ from, until }) => [from, until]).filter(Number.isFinite);
  const end = isTerminal(epic) && known.length > 0 ? Math.max(...known) : Math.max(now, ...known);
  const start = Math.min(end, ...known);
  const times = Array.from(
    { length },
    (_, index) => end - ((end - start) * (length - 1 - index)) / Math.max(1, length - 1),
  );
  return {
    times,
    done: times.map((time) => count(lives, ({ from, until, delivered }) => delivered && Math.max(from, until) <= time)),
    scope: times.map((time) =>
      count(lives, ({ from, until, delivered }) => from <= time && (delivered || time < until)),
    ),
  };
}
