import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { AiwfError, errnoOf } from '../errors/aiwf-error.ts';

export const MEGABYTE: number = 1024 * 1024;
export const DOCUMENT_LIMIT: number = 5 * MEGABYTE;
export const LOG_LIMIT: number = 50 * MEGABYTE;

export function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** What Western text never holds: a byte that Windows-1252 lacks, a word of another script, or a piece of UTF-8. */
const NOT_WESTERN = new RegExp(
  [
    /[\x81\x8d\x8f\x90\x9d]/,
    /([\x80-\xff])(?!\1)[\x80-\x9f\xa1-\xff]{3}|(?:[\x82\x83][\x40-\x7e]){3}/,
    /[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x9f][\x80-\xbf]|^\xef\xbb\xbf/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

function refuseOtherEncodings(bytes: Buffer, name: string): void {
  const raw = bytes.toString('latin1');
  if (!NOT_WESTERN.test(raw)) return;
  const line = raw.split('\n').findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  throw new AiwfError(
    'USER.INPUT.UNREADABLE_FILE',
    `${name}, line ${line}: the text is neither UTF-8 nor Windows-1252`,
    {
      details: { file: name, line },
      hint: 'Save the file as UTF-8',
    },
  );
}

/** Text from UTF-8, UTF-16 or Windows-1252. A byte-order mark stays, so that an edit can keep it. */
export function decodeText(bytes: Buffer, name: string): string {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-8') return bytes.toString();
  if (encoding === 'windows-1252') refuseOtherEncodings(bytes, name);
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
    const text = decodeText(readFileSync(path), name);
    // Old Mac line ends would make the whole file one line, which a leading comment would then swallow.
    return text.includes('\n') ? text : text.replaceAll('\r', '\n');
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
  return decodeText(Buffer.concat(chunks), name);
}
