import { entityPart } from '../entities/ids.ts';
import { type Commit, shortHash, trailerOf, trailersOf } from './commit.ts';
import type { History } from './history.ts';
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
  scope_ends?: string[];
  reason?: string;
  tests?: TestCounts;
  body?: string;
}

function withoutTrailers(body: string): string {
  const text = body.trim();
  const start = text.lastIndexOf('\n\n') + 1;
  const lines = text.slice(start).trim().split('\n');
  const isTrailerBlock =
    lines.every((line) => /^[\w-]+:(?:\s|$)/.test(line)) && lines.some((line) => line.startsWith('aiwf-'));
  return isTrailerBlock ? text.slice(0, start).trim() : text;
}

export const hasVerb = (commit: Commit): boolean => Boolean(trailerOf(commit, 'verb') || trailerOf(commit, 'action'));

export const isEvent = (commit: Commit): boolean => hasVerb(commit) || Boolean(trailerOf(commit, 'actor'));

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
    scope_ends: scopeEnds.length > 0 ? scopeEnds : undefined,
    reason: trailer('reason'),
    tests: readTestCounts(trailer('tests')),
    body: withoutTrailers(commit.body) || undefined,
  };
}

/** The commits that act on any of the ids, oldest first. A milestone's include those on its criteria. */
export function commitsOn(history: History, ids: readonly string[]): Commit[] {
  const wanted = new Set(ids.map(unpadded));
  const isWanted = (subject: string): boolean => wanted.has(subject) || wanted.has(entityPart(subject));
  return history.about(...ids.map(entityTopic)).filter((commit) => subjectsOf(commit).some(isWanted));
}

export const eventsOn = (history: History, ids: readonly string[]): HistoryEvent[] =>
  commitsOn(history, ids).filter(isEvent).map(eventOf);
