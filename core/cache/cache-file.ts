import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { crc32 } from 'node:zlib';
import { BUILD } from '../version.ts';

const sealOf = (content: Buffer): string => `aiwf ${BUILD} ${content.length} ${crc32(content)}`;

/** What was cached, unless the file is missing, damaged or from another build. */
export function readCache(path: string): Buffer | undefined {
  try {
    const file = readFileSync(path);
    const sealEnd = file.indexOf('\n');
    const content = file.subarray(sealEnd + 1);
    return file.toString('latin1', 0, sealEnd) === sealOf(content) ? content : undefined;
  } catch {
    return undefined;
  }
}

/** Replaces the file in one step. A cache that cannot be written only costs time, so this never fails. */
export function writeCache(path: string, content: Buffer): void {
  const draft = `${path}.${process.pid}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(draft, `${sealOf(content)}\n`);
      writeFileSync(draft, content, { flag: 'a' });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {}
}
