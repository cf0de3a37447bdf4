import type { Entity } from '../entities/entity.ts';
import { canonicalId, entityPart } from '../entities/ids.ts';
import type { Project } from '../project/project.ts';
import { type Commit, type PlacedCommit, shortHash, trailerOf, trailersOf } from './commit.ts';
import type { History } from './history.ts';
import { idsToday } from './renumbering.ts';
import { readTestCounts, type TestCounts } from './test-counts.ts';
import { entityTopic, subjectsOf, unpadded } from './topics.ts';

export interface HistoryEvent {
  date: string;
  actor: string;
  verb: string;
  /** Set for the verbs that the Go tool lacks. `verb` is then its nearest one, if there is any. */
  action?: string;
  detail: string;
  commit: string;
  to?: string;
  force?: string;
  audit_only?: string;
  principal?: string;
  on_behalf_of?: string;
  authorized_by?: string;
  scope?: string;
  /** The branch that a scope was opened for. */
  branch?: string;
  scope_ends?: string[];
  reason?: string;
  tests?: TestCounts;
  body?: string;
}

export const hasVerb = (commit: Commit): boolean => Boolean(trailerOf(commit, 'verb') || trailerOf(commit, 'action'));

export const isEvent = (commit: Commit): boolean => hasVerb(commit) || Boolean(trailerOf(commit, 'actor'));

/** Of a commit from the history, or of one of the `parts` that `readLog` gives. */
export function eventOf(commit: Commit): HistoryEvent {
  const trailer = (key: string): string | undefined => trailerOf(commit, key) || undefined;
  const scopeEnds = trailersOf(commit, 'scope-ends');
  return {
    date: commit.date,
    actor: trailer('actor') ?? trailer('agent') ?? '',
    verb: trailer('verb') ?? trailer('action') ?? '',
    action: trailer('action'),
    detail: commit.subject,
    commit: shortHash(commit.hash),
    to: trailer('to'),
    force: trailer('force'),
    audit_only: trailer('audit-only'),
    principal: trailer('principal'),
    on_behalf_of: trailer('on-behalf-of'),
    authorized_by: trailer('authorized-by'),
    scope: trailer('scope'),
    branch: trailer('branch'),
    scope_ends: scopeEnds.length > 0 ? scopeEnds : undefined,
    reason: trailer('reason'),
    tests: readTestCounts(trailer('tests')),
    body: commit.body || undefined,
  };
}

/** The ids that an entity has had, its present one first. */
export interface Lineage {
  ids: readonly string[];
  /** The former ones that now name another entity. */
  reused?: readonly string[];
}

export function lineageOf(project: Project, { id, prior_ids = [] }: Entity): Lineage {
  const former = prior_ids.map(canonicalId).filter((prior) => prior !== id);
  return { ids: [id, ...former], reused: former.filter((prior) => project.find(prior) ?? project.findStub(prior)) };
}

/** Of the commits on the ids of a lineage, those that are not another entity's. A milestone's include its criteria's. */
export function ownCommits(commits: readonly PlacedCommit[], { ids, reused = [] }: Lineage): PlacedCommit[] {
  const wanted = new Set(ids.map(unpadded));
  const own = new Set(ids.filter((id) => !reused.includes(id)).map((id) => unpadded(entityPart(id))));
  const idToday = idsToday(commits);
  const isOwn = (commit: PlacedCommit, subject: string): boolean =>
    (wanted.has(subject) || wanted.has(entityPart(subject))) && own.has(idToday(commit, subject));
  return commits.filter((commit) => subjectsOf(commit).some((subject) => isOwn(commit, subject)));
}

/** The commits that act on an entity or a criterion, oldest first. */
export function commitsOn(history: History, of: Lineage | readonly string[]): PlacedCommit[] {
  const lineage = 'ids' in of ? of : { ids: of };
  return ownCommits(history.about(...lineage.ids.map(entityTopic)), lineage);
}

export const eventsOn = (history: History, of: Lineage | readonly string[]): HistoryEvent[] =>
  commitsOn(history, of).filter(isEvent).map(eventOf);
