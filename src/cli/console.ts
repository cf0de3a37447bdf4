import { readStream } from '../../core/platform/documents/read-text.ts';

export interface Output {
  write(text: string): unknown;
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

async function confirm(question: string): Promise<boolean> {
  const { createInterface } = await import('node:readline');
  process.stderr.write(`${question} [y/N] `);
  const answers = createInterface({ input: process.stdin });
  const { value = '' } = await answers[Symbol.asyncIterator]().next();
  answers.close();
  return /^y(es)?$/i.test(value.trim());
}

function unheard(): AbortSignal {
  const controller = new AbortController();
  process.stdout.once('error', () => controller.abort());
  return controller.signal;
}

export const processConsole = (): Console => ({
  cwd: process.cwd(),
  env: process.env,
  program: process.argv.slice(0, 2),
  stdout: process.stdout,
  stderr: process.stderr,
  readStandardInput: () => readStream(process.stdin, 'standard input'),
  confirm: process.stderr.isTTY && process.getBuiltinModule('node:tty').isatty(0) ? confirm : undefined,
  unheard,
});
