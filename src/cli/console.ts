import { fstatSync, writeSync } from 'node:fs';
import { readStream } from '../../core/platform/documents/read-text.ts';
import { errnoOf } from '../../core/platform/errors/aiwf-error.ts';
import { attempt } from '../../core/platform/errors/attempt.ts';

export interface Output {
  write(text: string | Buffer): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** The world as the command line sees it. Tests pass their own. */
export interface Console {
  cwd: string;
  env: Readonly<Record<string, string | undefined>>;
  /** The command line that starts this program. */
  program?: readonly string[];
  stdout: Output;
  stderr: Output;
  readStandardInput(): Promise<string>;
  /** Absent off a terminal. */
  confirm?(question: string): Promise<boolean>;
  /** Aborted once nobody reads standard output. */
  unheard?(): AbortSignal;
}

const isTerminal = (descriptor: number): boolean => process.getBuiltinModule('node:tty').isatty(descriptor);

async function confirm(question: string): Promise<boolean> {
  const { createInterface } = await import('node:readline');
  process.stderr.write(`${question} [y/N] `);
  const answers = createInterface({ input: process.stdin });
  const { value = '' } = await answers[Symbol.asyncIterator]().next();
  answers.close();
  return /^y(es)?$/i.test(value.trim());
}

/** Node's own stream costs a tenth of a short command to set up, so a pipe or a file is written to directly. */
function outputTo(descriptor: 1 | 2, unheard: () => void): Output {
  const stream = (): Output => (descriptor === 1 ? process.stdout : process.stderr).on('error', (error) => heed(error));
  // The reader went away, as in `aiwf status | head -1`.
  function heed(error: unknown): void {
    if (errnoOf(error) !== 'EPIPE') throw error;
    unheard();
  }
  if (attempt(() => fstatSync(descriptor).isCharacterDevice() && isTerminal(descriptor))) return stream();
  let queue: Output | undefined;
  return {
    write(text) {
      if (queue) return queue.write(text);
      let rest = Buffer.from(text);
      try {
        while (rest.length > 0) rest = rest.subarray(writeSync(descriptor, rest));
      } catch (error) {
        if (errnoOf(error) !== 'EAGAIN') return heed(error);
        // A pipe that does not wait is full, so the rest has to queue, and whatever follows it.
        queue = stream();
        queue.write(rest);
      }
    },
  };
}

export function processConsole(): Console {
  let listener: AbortController | undefined;
  function unheard(): AbortSignal {
    listener ??= new AbortController();
    return listener.signal;
  }
  const stderr = outputTo(2, () => {});
  return {
    cwd: process.cwd(),
    env: process.env,
    program: process.argv.slice(0, 2),
    stdout: outputTo(1, () => listener?.abort()),
    stderr,
    readStandardInput: () => readStream(process.stdin, 'standard input'),
    confirm: stderr.isTTY && isTerminal(0) ? confirm : undefined,
    unheard,
  };
}
