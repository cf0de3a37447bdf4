import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { stampFrom } from '../../platform/cache/stamps.ts';
import { withoutMark } from '../../platform/documents/read-text.ts';
import { errnoOf } from '../../platform/errors/aiwf-error.ts';
import { digestOf } from '../state.ts';
import { claudeLogs } from './logs/claude.ts';
import { codexLogs } from './logs/codex.ts';
import { copilotLogs } from './logs/copilot.ts';
import { type Entry, type Fields, fieldsOf, type LogFormat, type Whereabouts } from './logs/format.ts';
import { readLines } from './logs/lines.ts';
import type { Tally } from './tally.ts';
import type { Territory } from './territory.ts';

const FORMATS: readonly LogFormat[] = [claudeLogs, codexLogs, copilotLogs];
const SEAL_BYTES = 512;

export interface LogsRead {
  /** All that were found, whichever repository they are about. */
  logs: number;
  bytes_read: number;
  /** Those that might have held counts, but are not JSON or have no time. */
  lines_skipped: number;
  /** A message for each log that could not be read. */
  unreadable: string[];
}

/** A local model may be named by its path, and nothing but a name may reach a record. */
const nameOf = (text = ''): string | undefined => (/^(?![/~.])[^\s\\\p{C}]{1,200}$/u.test(text) ? text : undefined);

function sealOf(file: number, offset: number): string {
  const bytes = Buffer.alloc(Math.min(offset, SEAL_BYTES));
  readSync(file, bytes, 0, bytes.length, offset - bytes.length);
  return digestOf(bytes);
}

/** SQLite's and Node's errors have texts for codes. */
const isUnpackersError = (error: unknown): error is Error =>
  error instanceof Error && 'code' in error && typeof error.code === 'number';

function parsed(line: Buffer): Fields | undefined {
  try {
    return fieldsOf(JSON.parse(withoutMark(line.toString())));
  } catch {
    return undefined;
  }
}

/** Adds to the tally what the agents' logs have gained since it last saw them. */
export function readLogs(tally: Tally, territory: Territory, onProgress: Context['onProgress']): LogsRead {
  const known = tally.rememberCheckouts(territory.checkouts.map(digestOf));
  const logs = FORMATS.flatMap((format) => format.files(territory.checkouts).map((path) => ({ format, path })));
  const read: LogsRead = { logs: logs.length, bytes_read: 0, lines_skipped: 0, unreadable: [] };

  const verdicts = new Map<string, boolean>();
  function isOurs(where: Whereabouts): boolean {
    const key = `${where.cwd}\0${where.branch}\0${where.repository}`;
    if (!verdicts.has(key)) verdicts.set(key, territory.includes(where, known));
    return verdicts.get(key) === true;
  }

  function add(agent: string, entry: Entry): void {
    const [branch, model, tool] = [entry.branch, entry.model, entry.tool].map(nameOf);
    if (Number.isNaN(entry.time)) read.lines_skipped++;
    else tally.add(agent, { ...entry, branch, model, tool }, branch && territory.itemAt(branch, entry.time));
  }

  function readLog(format: LogFormat, path: string, file: number): void {
    const [stats, digest, compressed] = [fstatSync(file), digestOf(path), path.endsWith('.zst')];
    const last = tally.bookmarkOf(digest);
    if (last?.stamp === stampFrom(stats)) return;
    const goesOn = last && !compressed && last.seal === sealOf(file, last.offset);
    const { offset: start, state } = goesOn ? last : { offset: 0, state: {} };
    const marks = format.marks.map((mark) => Buffer.from(mark));
    const offset = readLines({ file, start, end: stats.size, compressed }, (bytes) => {
      if (!marks.some((mark) => bytes.includes(mark))) return;
      const line = parsed(bytes);
      if (!line) read.lines_skipped++;
      else for (const entry of format.entriesOf(line, { state, file: path, isOurs })) add(format.agent, entry);
    });
    read.bytes_read += stats.size - start;
    tally.setBookmark(digest, { offset, stamp: stampFrom(stats), seal: sealOf(file, offset), state });
  }

  for (const [done, { format, path }] of logs.entries()) {
    onProgress?.({ label: `${format.agent}'s logs`, done, total: logs.length });
    let file: number | undefined;
    try {
      // Opening a pipe would wait for ever.
      if (!statSync(path).isFile()) continue;
      file = openSync(path, 'r');
      readLog(format, path, file);
    } catch (error) {
      const reason = errnoOf(error) ?? (isUnpackersError(error) && error.message);
      if (!reason) throw error;
      if (reason !== 'ENOENT') read.unreadable.push(`${path} cannot be read (${reason})`);
    } finally {
      if (file !== undefined) closeSync(file);
    }
  }
  return read;
}
