import { closeSync, fstatSync, openSync, readFileSync, utimesSync } from 'node:fs';
import { replaceFile } from '../documents/replace-file.ts';
import { attempt } from '../errors/attempt.ts';
import { BUILD } from '../version.ts';

/**
 * A finished cache gets this as its time of modification, which any other write to it would replace. A checksum would
 * cost a tenth of a short command's time.
 */
export const SEAL: Date = new Date('2000-01-01T00:00:00Z');

const headerOf = (content: Buffer): string => `aiwf ${BUILD} ${content.length}`;

function readSealed(path: string): Buffer | undefined {
  const file = openSync(path, 'r');
  try {
    return fstatSync(file).mtimeMs === SEAL.getTime() ? readFileSync(file) : undefined;
  } finally {
    closeSync(file);
  }
}

/** What was cached, unless the file is missing, damaged or from another build. */
export function readCache(path: string): Buffer | undefined {
  const file = attempt(() => readSealed(path));
  const headerEnd = file?.indexOf('\n') ?? 0;
  const content = file?.subarray(headerEnd + 1);
  return content && file?.toString('latin1', 0, headerEnd) === headerOf(content) ? content : undefined;
}

/** A cache that cannot be written only costs time, so this never fails. */
export function writeCache(path: string, content: Buffer): void {
  attempt(() => {
    replaceFile(path, Buffer.concat([Buffer.from(`${headerOf(content)}\n`), content]));
    utimesSync(path, SEAL, SEAL);
  });
}

/** The value that was kept under this key, if any. */
export function recall<T>(path: string, key: string): T | undefined {
  const [storedKey, value] = attempt(() => JSON.parse(readCache(path)?.toString() ?? '[]')) ?? [];
  return storedKey === key ? value : undefined;
}

/** A file holds one value, in place of any other. */
export function keep<T>(path: string, key: string, value: T): T {
  writeCache(path, Buffer.from(JSON.stringify([key, value])));
  return value;
}

/** Computes only when the key differs from the last one. It must name all that the value depends on. */
export const remembered = async <T>(path: string, key: string, compute: () => T | Promise<T>): Promise<T> =>
  recall<T>(path, key) ?? keep(path, key, await compute());
