import type * as Sqlite from '@photostructure/sqlite';
import type { Cell } from './database.ts';

export interface Statement {
  file: string;
  sql: string;
  rowLimit: number;
  /** Of one value, and of the whole answer. */
  byteLimit: number;
}

export type Outcome =
  { columns: string[]; rows: Cell[][]; truncated: boolean } | { failure: 'refused' | 'damaged'; message: string };

/** This is sent to another process as text, so it may use nothing from outside itself. */
export function runStatement({ DatabaseSync, constants }: typeof Sqlite, request: Statement): Outcome {
  const { file, sql, rowLimit, byteLimit } = request;
  const { SQLITE_SELECT, SQLITE_READ, SQLITE_FUNCTION, SQLITE_RECURSIVE, SQLITE_OK, SQLITE_DENY } = constants;
  const reading: number[] = [SQLITE_SELECT, SQLITE_READ, SQLITE_FUNCTION, SQLITE_RECURSIVE];
  const blank = /^(?:[\s;]|--[^\n]*(?:\n|$)|\/\*(?:(?!\*\/)[\s\S])*(?:\*\/|$))*$/;
  const cellOf = (value: Cell | bigint | Uint8Array): Cell => {
    if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
    return value instanceof Uint8Array ? Buffer.from(value).toString('hex') : value;
  };
  if (blank.test(sql)) return { failure: 'refused', message: 'there is no statement in it' };

  let database: Sqlite.DatabaseSyncInstance | undefined;
  let selects = false;
  let denied = false;
  try {
    database = new DatabaseSync(file, { readOnly: true, limits: { length: byteLimit, attach: 0 } });
    database.exec('PRAGMA temp_store = MEMORY');
    database.setAuthorizer((action, _table, name) => {
      const allowed = reading.includes(action) && !(action === SQLITE_FUNCTION && name === 'load_extension');
      selects ||= action === SQLITE_SELECT;
      denied ||= !allowed;
      return allowed ? SQLITE_OK : SQLITE_DENY;
    });
    const statement = database.prepare(sql);
    // VACUUM asks the authorizer nothing until it runs.
    denied ||= !selects;
    if (denied) throw new Error();
    // SQLite compiles the first statement alone, and this gives it back with any parameter filled in.
    const compiled = statement.expandedSQL ?? '';
    if (!sql.startsWith(compiled)) throw new Error('it has a parameter, and nothing gives that a value');
    if (!blank.test(sql.slice(compiled.length))) throw new Error('it holds more than one statement');
    statement.setReadBigInts(true);
    statement.setReturnArrays(true);
    const columns = statement.columns().map(({ name }) => name);
    const rows: Cell[][] = [];
    let bytes = 0;
    for (const values of statement.iterate()) {
      const row: Cell[] = values.map(cellOf);
      bytes += row.reduce((sum: number, cell) => sum + Buffer.byteLength(String(cell)), 0);
      if (rows.length === rowLimit || bytes > byteLimit) return { columns, rows, truncated: true };
      rows.push(row);
    }
    return { columns, rows, truncated: false };
  } catch (error) {
    const { message, errcode = 0 } = error as Error & { errcode?: number };
    if (denied || message.startsWith('cannot modify'))
      return { failure: 'refused', message: 'only a statement that reads is allowed' };
    // SQLITE_IOERR, SQLITE_CORRUPT and SQLITE_NOTADB
    return { failure: !database || [10, 11, 26].includes(errcode & 0xff) ? 'damaged' : 'refused', message };
  } finally {
    database?.close();
  }
}
