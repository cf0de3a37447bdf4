import { entityPart } from '../entities/ids.ts';
import { type Commit, type PlacedCommit, trailerOf, trailersOf } from './commit.ts';
import { unpadded } from './topics.ts';

// Two branches can give one id to two entities, until one of them is renumbered. An event on that id belongs to the
// entity that was added last among its ancestors, which holds whether the branches were merged, rebased or squashed.

/** One of the entities that have had an id. */
interface Holder {
  title?: string;
  renumberedTo?: string;
}

/** The holders among a commit's ancestors, latest first, and those of them that had left the id by then. */
interface Sight {
  holders: Holder[];
  left: Holder[];
}

const TITLE_NOTE = 'Its title is ';

/** For the body of a renumbering: says which of two entities with one id it is of. */
export const titleNote = (title: string): string => TITLE_NOTE + JSON.stringify(title);

const titleIn = (line: string): string | undefined => /"(.*)"/s.exec(line)?.[1];

const notedTitle = ({ body }: Commit): string | undefined =>
  body.startsWith(TITLE_NOTE) ? titleIn(body.split('\n')[0] ?? '') : undefined;

const keyOf = ({ hash, part = 0 }: Commit): string => `${hash}:${part}`;

export function renumberingIn(commit: Commit): { from: string; to: string } | undefined {
  const [from, to] = [trailerOf(commit, 'prior-entity'), trailerOf(commit, 'entity')];
  return from && to ? { from: unpadded(from), to: unpadded(to) } : undefined;
}

function adds(commit: Commit, id: string, isFirst: boolean): boolean {
  const names = (key: string): boolean => trailersOf(commit, key).map(unpadded).includes(id);
  const verb = trailerOf(commit, 'verb');
  // An import may also update what exists.
  const creates = verb === 'add' || renumberingIn(commit) !== undefined || (verb === 'import' && isFirst);
  return names('adds') || (creates && names('entity'));
}

function renumberedAmong(holders: readonly Holder[], step: Commit, to: string): Holder | undefined {
  const free = holders.filter(({ renumberedTo = to }) => renumberedTo === to);
  const noted = notedTitle(step);
  return free.find(({ title }) => noted && title === noted) ?? free[0];
}

/**
 * For each renumbering among the events on an id, those of the events that are another entity's. `ancestry` has the
 * hash and then the parents of every commit from the first of them to the last, parents first.
 */
export function sparedByRenumberings(
  id: string,
  events: readonly Commit[],
  ancestry: readonly (readonly string[])[],
): Map<Commit, string[]> {
  const unknown: Holder = {};
  // A cherry-pick or a squash can bring one addition twice.
  const byWords = new Map<string, Holder>();
  const owners = new Map<Commit, Holder>();
  const inSight = new Map<string, Sight>();
  let next = 0;
  for (const [hash = '', ...parents] of ancestry) {
    const inherited = (key: keyof Sight): Holder[] => [
      ...new Set(parents.flatMap((parent) => inSight.get(parent)?.[key] ?? [])),
    ];
    let [holders, left] = [inherited('holders'), inherited('left')];
    for (let event = events[next]; event?.hash === hash; event = events[++next]) {
      const renumbering = renumberingIn(event);
      let owner = holders.find((holder) => !left.includes(holder)) ?? holders[0] ?? unknown;
      if (renumbering?.from === id) {
        owner = renumberedAmong(holders, event, renumbering.to) ?? unknown;
        owner.renumberedTo = renumbering.to;
        left.push(owner);
      } else if (adds(event, id, holders.length === 0)) {
        const title = notedTitle(event) ?? titleIn(event.subject);
        const words = trailerOf(event, 'adds') ? hash : `${event.subject} ${title}`;
        owner = byWords.get(words) ?? { title };
        byWords.set(words, owner);
        [holders, left] = [[owner, ...holders], left.filter((holder) => holder !== owner)];
      } else if (trailerOf(event, 'verb') === 'retitle' && unpadded(trailerOf(event, 'entity') ?? '') === id) {
        owner.title = titleIn(event.subject);
      }
      owners.set(event, owner);
    }
    inSight.set(hash, { holders, left });
  }
  const sparedBy = (step: Commit): string[] =>
    events.filter((event) => owners.get(event) !== owners.get(step)).map(keyOf);
  return new Map(events.filter((event) => renumberingIn(event)?.from === id).map((step) => [step, sparedBy(step)]));
}

/** What the entity that an event names is numbered now, unpadded, going by the renumberings among some commits. */
export function idsToday(commits: readonly PlacedCommit[]): (event: PlacedCommit, id: string) => string {
  const steps = commits.flatMap((commit) => {
    const renumbering = renumberingIn(commit);
    return renumbering ? { ...renumbering, commit, spared: new Set(commit.spares) } : [];
  });
  return (event, written) => {
    let [id, last] = [unpadded(entityPart(written)), event];
    for (const { from, to, commit, spared } of steps) {
      if (from === id && commit.position >= last.position && !spared.has(keyOf(last))) [id, last] = [to, commit];
    }
    return id;
  };
}
