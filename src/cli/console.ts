import { readStream } from '../../core/documents/read-text.ts';

export interface Output {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** The world as the command line sees it. Tests pass their own. */
export interface Console {
  cwd: string;
  env: Readonly<Record<string, string | undefined>>;
  stdout: Output;
  stderr: Output;
  readStandardInput(): Promise<string>;
}

export const processConsole = (): Console => ({
  cwd: process.cwd(),
  env: process.env,
  stdout: process.stdout,
  stderr: process.stderr,
  readStandardInput: () => readStream(process.stdin, 'standard input'),
});
