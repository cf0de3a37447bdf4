import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { createInterface } from 'node:readline';
import { execa } from 'execa';
import { capture } from '../../../platform/programs/capture.ts';

/** How long a process has to clean up between being asked to end and being killed. */
export const GRACE_MS = 2000;

/** Its input ends without a line only if this process dies, however it dies. It then ends the group. */
const GUARD = `read -r _ || { kill -s TERM -- "-$0" && sleep ${GRACE_MS / 1000} && kill -s KILL -- "-$0"; }`;

export interface Program {
  command: readonly string[];
  input: string;
  cwd: string;
  env: NodeJS.ProcessEnv;
  timeout?: number;
  signal: AbortSignal;
  /** Whether what it started ends when it does. */
  leavesNothing?: boolean;
  onLine(line: string): void;
  /** Takes the lines of standard output, of which there may then be any number, since none is kept. */
  onOutput?(line: string): void;
}

export interface Exit {
  /** As a shell gives it: 128 and the number of the signal, if one ended it. */
  code: number;
  stdout: string;
  stderr: string;
  timedOut: boolean;
}

/** Gives the function that stands the guard down. */
function guardGroup(pid: number): () => void {
  const guard = spawn('/bin/sh', ['-c', GUARD, String(pid)], {
    cwd: '/',
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  for (const source of [guard, guard.stdin]) source?.on('error', () => {});
  return () => guard.stdin?.end('\n');
}

/** Runs a program in a process group of its own, all of which is ended by the timeout, the signal or our own death. */
export async function runInGroup(program: Program): Promise<Exit> {
  const { input, cwd, env, timeout, signal, onLine, onOutput } = program;
  const [file = '', ...args] = program.command;
  const child = execa(file, args, { input, cwd, env, extendEnv: false, detached: true, buffer: false, reject: false });
  const standDown = child.pid ? guardGroup(child.pid) : undefined;
  if (onOutput)
    createInterface({ input: child.stdout })
      .on('line', onOutput)
      .on('error', () => {});
  const [stdout, stderr] = [capture(onOutput ? [] : [child.stdout], onLine), capture([child.stderr], onLine)];

  const signalGroup = (name: NodeJS.Signals): void => {
    try {
      if (child.pid) process.kill(-child.pid, name);
    } catch {
      // Nothing is left of it.
    }
  };
  let grace: NodeJS.Timeout | undefined;
  let timedOut = false;
  const stop = (): void => {
    signalGroup('SIGTERM');
    grace ??= setTimeout(() => {
      signalGroup('SIGKILL');
      // A process that left the group may still hold the pipes.
      child.stdout.destroy();
      child.stderr.destroy();
    }, GRACE_MS);
  };
  const expire = (): void => {
    timedOut = grace === undefined;
    stop();
  };
  const timer = timeout ? setTimeout(expire, timeout) : undefined;
  signal.addEventListener('abort', stop);
  if (signal.aborted) stop();
  if (program.leavesNothing) child.once('exit', stop);

  const ended = await child;
  signal.removeEventListener('abort', stop);
  clearTimeout(timer);
  clearTimeout(grace);
  if (grace) signalGroup('SIGKILL');
  standDown?.();
  const unstarted = ended.code === 'EACCES' ? 126 : 127;
  const code = ended.exitCode ?? (ended.signal ? 128 + constants.signals[ended.signal] : unstarted);
  return { code, stdout: stdout(), stderr: stderr() || (child.pid ? '' : (ended.originalMessage ?? '')), timedOut };
}
