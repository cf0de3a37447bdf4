import type * as Sqlite from '@photostructure/sqlite';
import { installed } from '../../platform/installed.ts';

export type Database = Sqlite.DatabaseSyncInstance;
export type Cell = string | number | null;
export type Row = Record<string, Cell | undefined>;

export const SQLITE = '@photostructure/sqlite';

export function openDatabase(file: string, options: { readOnly?: boolean } = {}): Database {
  const { DatabaseSync }: typeof Sqlite = installed(SQLITE);
  // Only our own statements run here, and in defensive mode SQLite ignores `journal_mode = OFF`.
  return new DatabaseSync(file, { defensive: false, ...options });
}

export const select = <T>(database: Database, sql: string, ...parameters: (Cell | Row)[]): T[] =>
  database.prepare(sql).all(...parameters);

export const columnsOf = (database: Database, table: string): string[] =>
  select<{ name: string }>(database, 'SELECT name FROM pragma_table_info(?)', table).map(({ name }) => name);

/** A function that adds a row to a table. Keys that are not columns are ignored, and absent ones are null. */
export function inserter(database: Database, table: string): (row: object) => void {
  const columns = columnsOf(database, table);
  const statement = database.prepare(`INSERT OR REPLACE INTO ${table} VALUES (${columns.map(() => '?')})`);
  return (row) => {
    statement.run(...columns.map((column) => cellOf(Object.hasOwn(row, column) ? Reflect.get(row, column) : null)));
  };
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (typeof value === 'boolean') return Number(value);
  return value === undefined || value === null ? null : JSON.stringify(value);
}

export function refill(database: Database, table: string, rows: Iterable<object>): void {
  database.exec(`DELETE FROM ${table}`);
  const insert = inserter(database, table);
  for (const row of rows) insert(row);
}
