import { isUtf8 } from 'node:buffer';
import { join } from 'node:path';
import { bytesAt, type Destination, isTaken, type LedgerRow, put } from '../kernel/writes/ledger.ts';
import { CONFIG_FILE, type Config } from '../model/project/config.ts';
import { parseFileOnDisk } from '../model/project/parse-file.ts';
import { Project } from '../model/project/project.ts';
import { decodeText } from '../platform/documents/read-text.ts';
import { AiwfError } from '../platform/errors/aiwf-error.ts';

/** Keys that early versions of the Go tool stored, and that nothing reads now. */
export const LEGACY_KEYS = ['actor', 'aiwf_version'] as const;

const LEGACY_LINE = new RegExp(`(?<=^\uFEFF?|\n)(?:${LEGACY_KEYS.join('|')}):[^\n]*\n?`, 'g');

/** The settings alone, without loading the plan. */
export function readSettings(root: string): Config {
  if (!isTaken(join(root, CONFIG_FILE))) {
    throw new AiwfError('SYSTEM.CONFIG.UNREADABLE', `${root} has no ${CONFIG_FILE}`, {
      hint: 'Run `aiwf init` there, and commit what it creates',
    });
  }
  return new Project(root, undefined, new Map([[CONFIG_FILE, parseFileOnDisk(root, CONFIG_FILE)]])).requireConfig();
}

export function dropLegacyKeys(destination: Destination): LedgerRow[] {
  const bytes = bytesAt(join(destination.root, CONFIG_FILE)) ?? Buffer.alloc(0);
  // Latin-1 gives back every byte of a legacy code page. UTF-16 is saved as UTF-8, as by any other edit.
  const encoding = isUtf8(bytes) || bytes.includes(0) ? 'utf8' : 'latin1';
  const text = encoding === 'utf8' ? decodeText(bytes, CONFIG_FILE) : bytes.toString(encoding);
  const keys = text.match(LEGACY_LINE)?.map((line) => line.split(':')[0]);
  if (!keys) return [];
  const edited = Buffer.from(text.replace(LEGACY_LINE, ''), encoding);
  return [put(destination, CONFIG_FILE, edited, `dropped ${keys.join(' and ')}, which nothing reads`)];
}
