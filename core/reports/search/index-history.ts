import { canonicalId, entityPart, idsIn } from '../../model/entities/ids.ts';
import { type Commit, shortHash, trailersOf, wordsOf } from '../../model/history/commit.ts';
import { eventOf, isEvent } from '../../model/history/events.ts';
import type { History } from '../../model/history/history.ts';
import { type Database, inserter, select } from './database.ts';
import { type Document, documentsIn } from './documents.ts';

// Spreads come last here: in V8 a key that follows one makes long-lived garbage, 100 MB of it for a large history.

const TABLES = ['commits', 'commit_events', 'commit_mentions'];

/** A verb's subject only repeats what the plan says, so of its commit only what a person wrote is searched. */
function documentOf(commit: Commit, parts: readonly Commit[]): Document | undefined {
  const document = { source: commit.hash, id: shortHash(commit.hash), kind: 'commit' };
  const texts = parts.map(eventOf).flatMap(({ body, reason, force, audit_only }) => [body, reason, force, audit_only]);
  const body = [...new Set(texts)].filter(Boolean).join('\n') || undefined;
  const { verb } = eventOf(commit);
  if (!verb || verb === 'squash') return { title: commit.subject, body, ...document };
  const [entity] = trailersOf(commit, 'entity').map(canonicalId);
  return body ? { about: entity && entityPart(entity), body, ...document } : undefined;
}

/** Reads only the commits that are new to the index, and drops those that HEAD no longer reaches. */
export function indexHistory(database: Database, history: History): void {
  const documents = documentsIn(database);
  const addCommit = inserter(database, 'commits');
  const addEvent = inserter(database, 'commit_events');
  const addMention = inserter(database, 'commit_mentions');
  const move = database.prepare('UPDATE commits SET position = ? WHERE commit_sha = ?');

  function add(parts: readonly Commit[], position: number): void {
    const [commit] = parts;
    if (!commit) return;
    const { hash: commit_sha, date, subject } = commit;
    addCommit({ commit_sha, position, date, subject });
    for (const item_id of idsIn(parts.map(wordsOf).join('\n'))) addMention({ commit_sha, item_id });
    for (const [part, each] of parts.filter(isEvent).entries()) {
      const [event, entities] = [eventOf(each), trailersOf(each, 'entity').map(canonicalId)];
      for (const item_id of entities.length > 0 ? entities : [null])
        addEvent({ commit_sha, part, item_id, to_status: event.to, ...event });
    }
    const document = commit.foreign ? undefined : documentOf(commit, parts);
    if (document) documents.add(document);
  }

  const known = select<{ commit_sha: string; position: number }>(database, 'SELECT commit_sha, position FROM commits');
  const unreached = new Map(known.map(({ commit_sha, position }) => [commit_sha, position]));
  let position = 0;
  for (const [hash, read] of history.entries()) {
    position += 1;
    if (!unreached.has(hash)) add(read(), position);
    else if (unreached.get(hash) !== position) move.run(position, hash);
    unreached.delete(hash);
  }
  const removals = TABLES.map((table) => database.prepare(`DELETE FROM ${table} WHERE commit_sha = ?`));
  for (const hash of unreached.keys()) {
    documents.remove(hash);
    for (const removal of removals) removal.run(hash);
  }
}
