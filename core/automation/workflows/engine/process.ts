import { constants } from 'node:os';
import { execa } from 'execa';
import { capture } from '../../../platform/programs/capture.ts';

/** How long a process has to clean up between being asked to end and being killed. */
const GRACE_MS = 2000;

export interface Script {
  text: string;
  /** The command line of the shell that reads it. */
  shell?: string;
  cwd: string;
  timeout?: number;
  signal: AbortSignal;
  onLine(line: string): void;
}

export interface Exit {
  /** As a shell gives it: 128 and the number of the signal, if one ended it. */
  code: number;
  stdout: string;
  stderr: string;
  timedOut: boolean;
}

/** Runs a script in a process group of its own, all of which is ended by the timeout or the signal. */
export async function runScript({ text, shell = '/bin/sh', cwd, timeout, signal, onLine }: Script): Promise<Exit> {
  const [program = shell, ...options] = shell.split(/\s+/);
  const child = execa(program, options, { input: text, cwd, detached: true, buffer: false, reject: false });
  const [stdout, stderr] = [capture([child.stdout], onLine), capture([child.stderr], onLine)];

  const signalGroup = (name: NodeJS.Signals): void => {
    try {
      if (child.pid) process.kill(-child.pid, name);
    } catch {
      // Nothing is left of it.
    }
  };
  let grace: NodeJS.Timeout | undefined;
  const stop = (): void => {
    signalGroup('SIGTERM');
    grace ??= setTimeout(() => {
      signalGroup('SIGKILL');
      // A process that left the group may still hold the pipes.
      child.stdout.destroy();
      child.stderr.destroy();
    }, GRACE_MS);
  };
  const timer = timeout ? setTimeout(stop, timeout) : undefined;
  signal.addEventListener('abort', stop);
  if (signal.aborted) stop();

  const ended = await child;
  signal.removeEventListener('abort', stop);
  clearTimeout(timer);
  clearTimeout(grace);
  if (grace) signalGroup('SIGKILL');
  const code = ended.exitCode ?? (ended.signal ? 128 + constants.signals[ended.signal] : 127);
  return { code, stdout: stdout(), stderr: stderr(), timedOut: grace !== undefined && !signal.aborted };
}
