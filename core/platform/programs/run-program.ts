import { spawn } from 'node:child_process';
import { capture } from './capture.ts';

interface ProgramEnd {
  /** Absent if it could not start, or a signal ended it. */
  exit?: number;
  /** Both streams as they came, cut at the limit with a line that says so. */
  output: string;
}

/** Runs a program with no shell and no input. */
export function runProgram(
  file: string,
  args: readonly string[],
  options: { cwd: string; env?: NodeJS.ProcessEnv; signal?: AbortSignal },
): Promise<ProgramEnd> {
  return new Promise<ProgramEnd>((resolve, reject) => {
    const child = spawn(file, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    const output = capture([child.stdout, child.stderr]);
    child.on('error', reject);
    child.on('close', (exit, signal) => {
      const killed = signal ? `\n[ended by ${signal}]` : '';
      resolve({ exit: exit ?? undefined, output: output() + killed });
    });
  }).catch((error: Error) => {
    options.signal?.throwIfAborted();
    return { output: `it could not start: ${error.message}` };
  });
}
