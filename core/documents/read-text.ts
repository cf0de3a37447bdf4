import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { AiwfError, errnoOf } from '../errors/aiwf-error.ts';

export const MEGABYTE: number = 1024 * 1024;
export const DOCUMENT_LIMIT: number = 5 * MEGABYTE;
export const MANIFEST_LIMIT: number = 50 * MEGABYTE;

export function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** Text from UTF-8, UTF-16 or Windows-1252. A byte-order mark stays, so that an edit can keep it. */
export function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-8') return bytes.toString();
  // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, which loses curly quotes and dashes.
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes, { stream: true });
}

export const withoutMark = (text: string): string => text.replace(/^\uFEFF/, '');

export const lineEndOf = (text: string): string => (/^[^\n]*\r\n/.test(text) ? '\r\n' : '\n');

export function tooLarge(name: string, limit: number): AiwfError {
  return new AiwfError('USER.INPUT.TOO_LARGE', `${name} is over the limit of ${limit / MEGABYTE} MB`);
}

/** The one way a user's file is read. `name` is what messages call it. */
export function readText(path: string, { name = path, limit = DOCUMENT_LIMIT } = {}): string {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${name} is not a regular file`);
    if (stats.size > limit) throw tooLarge(name, limit);
    return decodeText(readFileSync(path));
  } catch (cause) {
    const errno = errnoOf(cause);
    if (!errno) throw cause;
    if (errno === 'ENOENT') {
      throw new AiwfError('USER.INPUT.MISSING_FILE', `${name} does not exist`, { details: { path }, cause });
    }
    throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${name} cannot be read (${errno})`, { cause });
  }
}

/** Drains standard input or a pipe, giving up as soon as it passes the limit. */
export async function readStream(stream: AsyncIterable<Buffer>, name: string): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > DOCUMENT_LIMIT) throw tooLarge(name, DOCUMENT_LIMIT);
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks));
}
