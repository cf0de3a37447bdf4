import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { MEGABYTE } from '../../platform/documents/read-text.ts';
import { AiwfError, invalid, missing } from '../../platform/errors/aiwf-error.ts';
import { type Cell, columnsOf, type Database } from './database.ts';
import { recall } from './index-file.ts';
import { runApart } from './query-process.ts';
import { PUBLIC_TABLES } from './schema.ts';
import { TELEMETRY_FILE, takeSnapshot } from './snapshot.ts';
import { withIndex } from './with-index.ts';

interface Table {
  name: string;
  columns: string[];
}

export type QueryResult = { columns: string[]; rows: Record<string, Cell>[]; truncated: boolean } | { tables: Table[] };

const ANSWER_LIMITS = { rowLimit: 500, byteLimit: 20 * MEGABYTE };
const PROCESS_LIMITS = { seconds: 5, megabytes: 300 };

const tablesOf = (index: Database): Table[] => PUBLIC_TABLES.map((name) => ({ name, columns: columnsOf(index, name) }));

/** Another process can only read an index that is in a file. */
async function withFileOf<T>(index: Database, work: (file: string) => Promise<T>): Promise<T> {
  const stored = index.location();
  if (stored) return work(stored);
  const folder = mkdtempSync(join(tmpdir(), 'aiwf-'));
  try {
    const file = join(folder, 'index.sqlite');
    index.prepare('VACUUM INTO ?').run(file);
    return await work(file);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function refusal(index: Database, message: string): AiwfError {
  const [, what, given = ''] = /^no such (table|column): (?:\w+\.)?(\w+)$/.exec(message) ?? [];
  const among = tablesOf(index).flatMap(({ name, columns }) => (what === 'table' ? name : columns));
  return new AiwfError('USER.QUERY.REFUSED', `the query was refused: ${message}`, {
    nearest: what ? { given, among: [...new Set(among)] } : undefined,
    hint: '`aiwf query --schema` lists the tables and their columns',
  });
}

/** A join can give two columns one name, and a row has room for each name once. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  for (const name of names) {
    let candidate = name;
    for (let copy = 2; taken.has(candidate); copy += 1) candidate = `${name}:${copy}`;
    taken.add(candidate);
  }
  return [...taken];
}

async function answer(index: Database, sql: string, signal?: AbortSignal): Promise<Report<QueryResult>> {
  const outcome = await withFileOf(index, (file) => runApart({ file, sql, ...ANSWER_LIMITS }, PROCESS_LIMITS, signal));
  if ('failure' in outcome)
    throw outcome.failure === 'refused' ? refusal(index, outcome.message) : new Error(outcome.message);
  const columns = distinct(outcome.columns);
  const rows = outcome.rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at] ?? null])));
  const message = /telemetry_/i.test(sql) ? recall(index, 'telemetry problem') : undefined;
  const path = message?.startsWith(TELEMETRY_FILE) ? TELEMETRY_FILE : undefined;
  return {
    result: { columns, rows, truncated: outcome.truncated },
    findings: message ? [{ code: 'telemetry-unreadable', severity: 'warning', path, message }] : [],
  };
}

export async function query(
  { root, signal }: Context,
  { sql, schema }: { sql?: string; schema?: boolean },
): Promise<Report<QueryResult>> {
  if (sql === undefined && !schema)
    throw missing('<sql> must be given', "For example: aiwf query 'SELECT * FROM items'");
  if (sql !== undefined && schema) throw invalid('--schema takes no statement');
  const report = await withIndex(await takeSnapshot(root), (index) =>
    sql === undefined ? { result: { tables: tablesOf(index) } } : answer(index, sql, signal),
  );
  return { ...report, metadata: { root } };
}
