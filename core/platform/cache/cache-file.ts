import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { replaceFile } from '../documents/replace-file.ts';
import { attempt } from '../errors/attempt.ts';
import { BUILD } from '../version.ts';

const sealOf = (content: Buffer): string => `aiwf ${BUILD} ${content.length} ${crc32(content)}`;

/** What was cached, unless the file is missing, damaged or from another build. */
export function readCache(path: string): Buffer | undefined {
  const file = attempt(() => readFileSync(path));
  const sealEnd = file?.indexOf('\n') ?? 0;
  const content = file?.subarray(sealEnd + 1);
  return content && file?.toString('latin1', 0, sealEnd) === sealOf(content) ? content : undefined;
}

/** A cache that cannot be written only costs time, so this never fails. */
export function writeCache(path: string, content: Buffer): void {
  attempt(() => replaceFile(path, Buffer.concat([Buffer.from(`${sealOf(content)}\n`), content])));
}
