import { canonicalId, understandId } from '../../model/entities/ids.ts';
import { type Commit, isCopy, trailerOf, trailersOf } from '../../model/history/commit.ts';
import type { History, PlacedCommit } from '../../model/history/history.ts';
import { idsToday } from '../../model/history/renumbering.ts';

/** A human's leave for one agent to act on one entity, and on whatever reaches it. */
export interface Scope {
  /** Of the commit that opened it. Scopes that one squash brought have the same. */
  hash: string;
  opening: PlacedCommit;
  /** The entity's id now, after any renumbering. */
  entity: string;
  /** Its id when the scope was opened. */
  openedOn: string;
  agent: string;
  opener: string;
  openedAt: string;
  state: 'active' | 'paused' | 'ended';
  endedBy?: PlacedCommit;
  /** The opening, and each change of state. */
  eventCount: number;
}

function change(scope: Scope | undefined, state: Scope['state']): void {
  if (!scope) return;
  scope.state = state;
  scope.eventCount++;
}

export const wasAuthoredBefore = (commit: Commit, other: Commit): boolean =>
  Date.parse(commit.date) < Date.parse(other.date);

/** The scopes that a hash, or the start of one, names. None, if a rebase or a squash has since rewritten their commit. */
export const scopesNamed = (scopes: readonly Scope[], named: string): Scope[] =>
  scopes.filter(({ hash, opening }) => hash.startsWith(named) || opening.origin?.startsWith(named));

const isSameLeave = (a: Scope, b: Scope): boolean =>
  a.entity === b.entity && a.agent === b.agent && a.opener === b.opener;

function end(scope: Scope, commit: PlacedCommit): void {
  change(scope, 'ended');
  scope.endedBy = commit;
}

/** Closing an entity ends all that is active on it, which finds a scope whose hash has changed, and any copy of it. */
function endedBy(scopes: readonly Scope[], named: string, entity: string, commit: Commit): Scope[] {
  const found = scopes.filter(({ hash, opening }) => hash === named || opening.origin === named);
  const active = scopes.filter((scope) => scope.entity === entity && scope.state === 'active');
  if (found.length === 0) return active;
  const exact = found.length === 1 ? found : active.filter((scope) => found.includes(scope));
  const isClosing = ['promote', 'cancel'].includes(trailerOf(commit, 'verb') ?? '');
  const copies = isClosing ? active.filter((scope) => exact.some((other) => isSameLeave(scope, other))) : [];
  return [...new Set([...exact, ...copies])].filter(({ state }) => state !== 'ended');
}

function open(scopes: Scope[], entity: string, commit: PlacedCommit): void {
  const [agent = '', opener = '', written = ''] = ['to', 'actor', 'entity'].map((key) => trailerOf(commit, key));
  const scope: Scope = {
    hash: commit.hash,
    opening: commit,
    entity,
    openedOn: canonicalId(written),
    agent,
    opener,
    openedAt: commit.date,
    state: 'active',
    eventCount: 1,
  };
  // Rebasing a branch that was squashed applies its empty commits again, and so an opening after its own end.
  const ending = scopes.findLast((other) => other.endedBy && isSameLeave(other, scope))?.endedBy;
  if (ending && wasAuthoredBefore(commit, ending)) end(scope, ending);
  scopes.push(scope);
}

function replay(scopes: Scope[], entity: string, commit: PlacedCommit): void {
  const latest = (state: Scope['state']): Scope | undefined =>
    scopes.findLast((scope) => scope.entity === entity && scope.state === state);
  const step = trailerOf(commit, 'verb') === 'authorize' ? trailerOf(commit, 'scope') : undefined;
  if (step === 'opened') open(scopes, entity, commit);
  if (step === 'resumed') change(latest('paused'), 'active');
  if (step === 'paused') {
    const paused = latest('active');
    const copies = scopes.filter(
      (scope) => paused && scope.state === 'active' && isCopy(scope.opening, paused.opening),
    );
    for (const scope of [paused, ...copies]) change(scope, 'paused');
  }
  for (const named of trailersOf(commit, 'scope-ends'))
    for (const scope of endedBy(scopes, named, entity, commit)) end(scope, commit);
}

/** Every scope there has been, oldest first. No file stores them: they are replayed from trailers. */
export function scopesIn(history: History): Scope[] {
  const commits = history.about('scope');
  const idToday = idsToday(commits);
  const scopes: Scope[] = [];
  for (const commit of commits)
    replay(scopes, understandId(idToday(commit, trailerOf(commit, 'entity') ?? '')), commit);
  return scopes;
}
