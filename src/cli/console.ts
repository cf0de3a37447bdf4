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
}

export const processConsole = (): Console => ({
  cwd: process.cwd(),
  env: process.env,
  program: process.argv.slice(0, 2),
  stdout: process.stdout,
  stderr: process.stderr,
  readStandardInput: () => readStream(process.stdin, 'standard input'),
});
