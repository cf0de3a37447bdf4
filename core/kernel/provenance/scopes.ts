import { canonicalId } from '../../model/entities/ids.ts';
import { trailerOf, trailersOf } from '../../model/history/commit.ts';
import type { History, PlacedCommit } from '../../model/history/history.ts';

/** A human's leave for one agent to act on one entity, and on whatever reaches it. */
export interface Scope {
  /** Of the commit that opened it. */
  hash: string;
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

function replay(scopes: Scope[], commit: PlacedCommit): void {
  const entity = canonicalId(trailerOf(commit, 'entity') ?? '');
  const prior = trailerOf(commit, 'prior-entity');
  if (prior && entity) {
    for (const scope of scopes) if (scope.entity === canonicalId(prior)) scope.entity = entity;
  }
  const latest = (state: Scope['state']): Scope | undefined =>
    scopes.findLast((scope) => scope.entity === entity && scope.state === state);
  const step = trailerOf(commit, 'verb') === 'authorize' ? trailerOf(commit, 'scope') : undefined;
  if (step === 'paused') change(latest('active'), 'paused');
  if (step === 'resumed') change(latest('paused'), 'active');
  if (step === 'opened') {
    const [agent = '', opener = ''] = [trailerOf(commit, 'to'), trailerOf(commit, 'actor')];
    scopes.push({
      hash: commit.hash,
      entity,
      openedOn: entity,
      agent,
      opener,
      openedAt: commit.date,
      state: 'active',
      eventCount: 1,
    });
  }
  for (const hash of trailersOf(commit, 'scope-ends')) {
    const scope = scopes.find((candidate) => candidate.hash === hash && candidate.state !== 'ended');
    change(scope, 'ended');
    if (scope) scope.endedBy = commit;
  }
}

/** Every scope there has been, oldest first. No file stores them: they are replayed from trailers. */
export function scopesIn(history: History): Scope[] {
  const scopes: Scope[] = [];
  for (const commit of history.about('scope')) replay(scopes, commit);
  return scopes;
}
