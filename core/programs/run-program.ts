import { spawn } from 'node:child_process';
import { MEGABYTE } from '../documents/read-text.ts';

const OUTPUT_LIMIT = 10 * MEGABYTE;

interface ProgramEnd {
  /** Absent if it could not start, or a signal ended it. */
  exit?: number;
  /** Both streams as they came, cut at the limit with a line that says so. */
  output: string;
}

/** Runs a program with no shell and no input. Output past the limit is read and dropped, so it runs to its own end. */
export function runProgram(
  file: string,
  args: readonly string[],
  options: { cwd: string; env?: NodeJS.ProcessEnv; signal?: AbortSignal },
): Promise<ProgramEnd> {
  const chunks: Buffer[] = [];
  let size = 0;
  const keep = (chunk: Buffer): void => {
    if (size < OUTPUT_LIMIT) chunks.push(chunk.subarray(0, OUTPUT_LIMIT - size));
    size += chunk.length;
  };
  return new Promise<ProgramEnd>((resolve, reject) => {
    const child = spawn(file, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    child.stdout.on('data', keep);
    child.stderr.on('data', keep);
    child.on('error', reject);
    child.on('close', (exit, signal) => {
      const cut = size > OUTPUT_LIMIT ? `\n[cut at ${OUTPUT_LIMIT / MEGABYTE} MB]` : '';
      const killed = signal ? `\n[ended by ${signal}]` : '';
      resolve({ exit: exit ?? undefined, output: `${Buffer.concat(chunks)}${cut}${killed}` });
    });
  }).catch((error: Error) => {
    options.signal?.throwIfAborted();
    return { output: `it could not start: ${error.message}` };
  });
}
