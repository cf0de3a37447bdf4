import { mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { COUNTS, LABELS, TOKEN_PARTS, type UsageRow } from '../../model/records/usage.ts';
import { groupBy } from '../../platform/collections/group-by.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { type Database, openDatabase, type Row, select } from '../../reports/search/database.ts';
import { sharedPath } from '../state.ts';
import type { Entry } from './logs/format.ts';

const PATIENCE_MS = 60_000;

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS begun AS SELECT strftime('%Y-%m-%dT%H:%M:%fZ') AS time;
  CREATE TABLE IF NOT EXISTS checkouts (digest TEXT PRIMARY KEY);
  CREATE TABLE IF NOT EXISTS bookmarks (digest TEXT PRIMARY KEY, bookmark TEXT);
  CREATE TABLE IF NOT EXISTS entries (
    agent, key, session, time, branch, item, model, tool, is_copy, basis, parent, parent_key, is_early, ${COUNTS},
    PRIMARY KEY (agent, key)
  ) WITHOUT ROWID;
`;

const tokensIn = (table: string): string => TOKEN_PARTS.map((part) => `${table}.${part}`).join(' + ');
const takenIf = (condition: string, columns: readonly string[]): string =>
  columns.map((column) => `${column} = iif(${condition}, excluded.${column}, ${column})`).join();

const IS_FULLER = `(excluded.is_copy, ${tokensIn('entries')}) < (is_copy, ${tokensIn('excluded')})`;
const IS_ORIGINAL = '(excluded.is_copy, excluded.time) < (is_copy, time)';

const ADD = `
  INSERT INTO entries VALUES (${'?, '.repeat(13)} ${COUNTS.map(() => '?')})
  ON CONFLICT DO UPDATE SET
    tool = coalesce(tool, excluded.tool),
    ${takenIf(IS_FULLER, COUNTS)},
    ${takenIf(IS_ORIGINAL, ['session', 'time', 'branch', 'item', 'is_copy'])}
`;

// What a fork replays is known by its parent's having it. Only where the parent's log is gone does the time decide.
const SUMS = `
  WITH sessions AS MATERIALIZED (
    SELECT agent, session, max(basis IS 'exact') AS is_exact FROM entries WHERE basis NOT NULL GROUP BY 1, 2
  )
  SELECT agent, session, date(time / 1000, 'unixepoch') AS day, branch, item, model, tool,
    ${COUNTS.map((count) => `sum(${count}) AS ${count}`)}
  FROM entries AS own
  WHERE NOT (basis IS 'inferred' AND (agent, session) IN (SELECT agent, session FROM sessions WHERE is_exact))
    AND CASE
      WHEN parent IS NULL THEN TRUE
      WHEN (agent, parent) IN (SELECT agent, session FROM sessions)
        THEN NOT EXISTS (SELECT 1 FROM entries WHERE agent = own.agent AND key = own.parent_key)
      ELSE NOT is_early
    END
  GROUP BY agent, session, ${LABELS} ORDER BY agent, session, ${LABELS}
`;

/** How far a log has been read. */
export interface Bookmark {
  offset: number;
  /** Of the file when it was last read. */
  stamp: string;
  /** Of the bytes just before the offset, which tells a log that grew from one that was replaced. */
  seal: string;
  state: object;
}

export interface TalliedSession {
  agent: string;
  session: string;
  usage: UsageRow[];
}

/**
 * Every entry that was ever read, once. It is on disk so that memory does not grow with the logs, and it is a cache:
 * without it they are read again. Paths are in it only as digests.
 */
export class Tally {
  readonly #database: Database;
  readonly #add: ReturnType<Database['prepare']>;

  constructor(file: string) {
    this.#database = openDatabase(file);
    try {
      this.#database.exec(`PRAGMA busy_timeout = ${PATIENCE_MS}; BEGIN IMMEDIATE; ${SCHEMA}`);
      this.#add = this.#database.prepare(ADD);
    } catch (error) {
      this.#database.close();
      throw error;
    }
  }

  /** A record from before this time may count logs that have since been deleted. */
  get begun(): string {
    return select<{ time: string }>(this.#database, 'SELECT time FROM begun')[0]?.time ?? '';
  }

  /** Notes the checkouts that there are now, and gives all that there have been. */
  rememberCheckouts(digests: readonly string[]): Set<string> {
    for (const digest of digests) select(this.#database, 'INSERT OR IGNORE INTO checkouts VALUES (?)', digest);
    return new Set(select<{ digest: string }>(this.#database, 'SELECT * FROM checkouts').map(({ digest }) => digest));
  }

  bookmarkOf(digest: string): Bookmark | undefined {
    const [row] = select<{ bookmark: string }>(this.#database, 'SELECT * FROM bookmarks WHERE digest = ?', digest);
    return row && JSON.parse(row.bookmark);
  }

  setBookmark(digest: string, bookmark: Bookmark): void {
    select(this.#database, 'INSERT OR REPLACE INTO bookmarks VALUES (?, ?)', digest, JSON.stringify(bookmark));
  }

  add(agent: string, entry: Entry, item: string | undefined): void {
    const { key, session, time, branch, model, tool, isCopy = false, basis, fork } = entry;
    const cells = [agent, key, session, time, branch, item, model, tool, Number(isCopy), basis];
    this.#add.run(
      ...[...cells, fork?.parent, fork?.key, fork && Number(fork.isEarly)].map((cell) => cell ?? null),
      ...COUNTS.map((count) => entry[count] ?? 0),
    );
  }

  sessions(): TalliedSession[] {
    const groups = groupBy(select<Row>(this.#database, SUMS), ({ agent, session }) => [`${agent} ${session}`]);
    return Array.from(groups.values(), (rows) => ({
      agent: String(rows[0]?.agent),
      session: String(rows[0]?.session),
      usage: rows
        .filter((row) => COUNTS.some((count) => row[count]))
        .map((row) => Object.fromEntries([...LABELS, ...COUNTS].flatMap((key) => (row[key] ? [[key, row[key]]] : [])))),
    })).filter(({ usage }) => usage.length > 0);
  }

  /** Entries and bookmarks are kept together, or neither is. */
  use<T>(work: (tally: Tally) => T): T {
    try {
      const answer = work(this);
      this.#database.exec('COMMIT');
      return answer;
    } finally {
      this.#database.close();
    }
  }
}

/** One for all worktrees. A change to its tables, or to how a log is read, takes a new number in its name. */
export function withTally<T>(repository: Repository, work: (tally: Tally) => T): T {
  const file = `${sharedPath(repository, 'tally-1')}.sqlite`;
  mkdirSync(dirname(file), { recursive: true });
  try {
    return new Tally(file).use(work);
  } catch (cause) {
    if (/database is locked/.test(String(cause)))
      throw new AiwfError('SYSTEM.LOCK.BUSY', 'another harvest is still reading the logs', { cause });
    if (!/malformed|not a database/.test(String(cause))) throw cause;
    rmSync(file);
    return new Tally(file).use(work);
  }
}
