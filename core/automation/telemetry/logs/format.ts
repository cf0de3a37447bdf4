import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Counts } from '../../../model/records/usage.ts';

/** Something that a log counts: a request to a model, a call of a tool, or a compaction. */
export interface Entry extends Partial<Counts> {
  /** The same wherever the logs repeat it. */
  key: string;
  session: string;
  /** In milliseconds. */
  time: number;
  branch?: string;
  model?: string;
  /** For a request, the first tool that the model asked for. */
  tool?: string;
  /** Of two entries with one key, the one that is not a copy wins; then the larger. */
  isCopy?: boolean;
  /**
   * - `exact`: the log's own account of one request
   * - `inferred`: worked out from running totals, and void in a session that has exact ones
   */
  basis?: 'exact' | 'inferred';
  /** In a fork: its parent, the key that this entry would have there, and whether it is as old as the fork itself. */
  fork?: { parent: string; key: string; isEarly: boolean };
}

/** Where a session says that it ran. */
export interface Whereabouts {
  cwd?: string;
  branch?: string;
  /** `owner/name`. */
  repository?: string;
}

export interface Reading<State> {
  /** Kept from line to line and from harvest to harvest, as JSON. It must hold no path. */
  state: Partial<State>;
  file: string;
  isOurs(where: Whereabouts): boolean;
}

/** One program's logs. */
export interface LogFormat<State = object> {
  agent: string;
  /** `tops` are the project's checkouts. */
  files(tops: readonly string[]): string[];
  /** A line with none of these texts is not even parsed. */
  marks: readonly string[];
  entriesOf(line: Fields, reading: Reading<State>): Iterable<Entry>;
}

// The formats change without notice, so each value is taken for what it is, and one of another type counts as absent.

export type Fields = Readonly<Record<string, unknown>>;

export const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value ? (value as Fields) : {});

export const textOf = (value: unknown): string | undefined => (typeof value === 'string' && value) || undefined;

export const countOf = (value: unknown): number => (Number.isSafeInteger(value) ? Math.max(0, Number(value)) : 0);

export const timeOf = ({ timestamp }: Fields): number => Date.parse(String(timestamp));

/** From an input count that includes both caches. */
export const tokensOf = (input: number, written: number, read: number, output: number): Partial<Counts> => ({
  input_tokens: Math.max(0, input - written - read),
  cache_write_tokens: written,
  cache_read_tokens: read,
  output_tokens: output,
});

/** The files at any depth whose names match. A folder that cannot be read has none. */
export function logsUnder(folder: string, name: RegExp): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? logsUnder(path, name) : name.test(entry.name) ? path : [];
    });
  } catch {
    return [];
  }
}
