import { closeSync, existsSync, fstatSync, openSync, readSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { AiwfError, errnoOf } from '../errors/aiwf-error.ts';

export interface GitOptions {
  input?: string;
  env?: Record<string, string>;
  /** Leaves the user's settings and language alone, for a command that runs their hooks. */
  runsHooks?: boolean;
  /** Runs in a process group of its own, so that killing ours cannot strand one of git's lock files. */
  detached?: boolean;
  /** A file descriptor to keep open until git ends, even if this process is killed first. */
  holding?: number;
  /** After this long, git and all that it started are ended, and it has failed. It implies `detached`. */
  timeoutMs?: number;
  /** Of the output. Latin-1 keeps every byte. */
  encoding?: 'latin1';
}

export interface GitResult {
  ok: boolean;
  stdout: string;
  stderr: string;
}

// Git sets these for hooks. They would aim every command at the hook's repository, whichever folder we run it in.
const INHERITED_LOCATION = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|\w+_PATHSPECS)$/;

/** Settings that would change what we read, or refuse the line ends that we write. */
const PINNED_SETTINGS = [
  ...['ui', 'branch', 'diff', 'grep', 'status'].map((part) => `color.${part}=false`),
  'core.commentChar=#',
  'core.safecrlf=false',
  'diff.orderFile=/dev/null',
  'diff.relative=false',
  'grep.fullName=false',
  'i18n.logOutputEncoding=UTF-8',
  'log.follow=false',
  'log.showRoot=true',
  'log.showSignature=false',
  'submodule.recurse=false',
];
const PLAIN_OUTPUT = ['--literal-pathspecs', ...PINNED_SETTINGS.flatMap((setting) => ['-c', setting])];

export const environment = (): NodeJS.ProcessEnv =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED_LOCATION.test(name)));

/** A shell holds the descriptor in git's place, or a daemon that git or a hook starts would inherit it. */
const HOLDER = ['/bin/sh', '-c', 'trap : HUP INT TERM; "$@" 3<&-; exit $?', 'sh'];

/** How long standard error may stay open after git has ended. Only a hook's background job keeps it so. */
const GRACE_MS = 50;

/** Hooks write to a file with no name, since a job that they leave running would die of a pipe that we had closed. */
function openHookLog(): number | undefined {
  const path = join(process.env.TMPDIR || '/tmp', `aiwf-${Math.random().toString(36).slice(2)}`);
  try {
    const log = openSync(path, 'ax+', 0o600);
    rmSync(path);
    return log;
  } catch {
    return undefined;
  }
}

function takeHookLog(log: number): Buffer {
  const bytes = Buffer.alloc(Math.min(fstatSync(log).size, 2 ** 24));
  readSync(log, bytes, 0, bytes.length, 0);
  closeSync(log);
  return bytes;
}

// Spawned directly: simple-git waits 50 ms after each silent command, and a verb runs several of those.
export async function tryGit(cwd: string, args: readonly string[], options: GitOptions = {}): Promise<GitResult> {
  const { runsHooks, holding, input, timeoutMs } = options;
  const plain = runsHooks ? {} : { GIT_OPTIONAL_LOCKS: '0', LC_ALL: 'C', GIT_FLUSH: '0' };
  const [program = '', ...words] = [...(holding ? HOLDER : []), 'git', ...(runsHooks ? [] : PLAIN_OUTPUT), ...args];
  const log = runsHooks ? openHookLog() : undefined;
  // Loaded here, since a command that finds all it needs in the caches never starts git.
  const child = process.getBuiltinModule('node:child_process').spawn(program, words, {
    cwd,
    env: { ...environment(), ...plain, ...options.env },
    detached: options.detached || timeoutMs !== undefined,
    stdio: [input === undefined ? 'ignore' : 'pipe', 'pipe', log ?? 'pipe', ...(holding ? [holding] : [])],
  });
  const stdout: Buffer[] = [];
  const stderr: Buffer[] = [];
  child.stdout?.on('data', (chunk: Buffer) => stdout.push(chunk));
  child.stderr?.on('data', (chunk: Buffer) => stderr.push(chunk));
  child.on('exit', () => setTimeout(() => setImmediate(() => child.stderr?.destroy()), GRACE_MS).unref());
  // A git that exits before reading its input explains itself on standard error.
  child.stdin?.on('error', () => {}).end(input);
  const timer =
    timeoutMs === undefined
      ? undefined
      : setTimeout(() => {
          stderr.splice(0, stderr.length, Buffer.from('timed out'));
          if (child.pid && child.exitCode === null && !child.signalCode) process.kill(-child.pid);
          child.stdout?.destroy();
        }, timeoutMs);
  const end = await new Promise<Error | number | null>((resolve) => child.on('error', resolve).on('close', resolve));
  clearTimeout(timer);
  if (log) stderr.push(takeHookLog(log));
  if (!(end instanceof Error))
    return {
      ok: end === 0,
      stdout: Buffer.concat(stdout).toString(options.encoding),
      stderr: Buffer.concat(stderr).toString(),
    };
  if (!existsSync(cwd)) return { ok: false, stdout: '', stderr: `${cwd} does not exist` };
  throw errnoOf(end) === 'ENOENT' ? new AiwfError('SYSTEM.GIT.NOT_INSTALLED', 'git is not on PATH') : end;
}

export function gitFailure(args: readonly string[], stderr: string): AiwfError {
  return new AiwfError('SYSTEM.GIT.FAILED', `git ${args[0]} failed: ${stderr.trim() || 'it gave no reason'}`);
}

/** Git's output. A failure is an error. */
export async function git(cwd: string, args: readonly string[], options?: GitOptions): Promise<string> {
  const { ok, stdout, stderr } = await tryGit(cwd, args, options);
  if (!ok) throw gitFailure(args, stderr);
  return stdout;
}

/** Git's output less its last line end, or nothing where failing is how git says no. */
export async function askGit(cwd: string, args: readonly string[], options?: GitOptions): Promise<string | undefined> {
  const { ok, stdout } = await tryGit(cwd, args, options);
  return ok ? stdout.replace(/\n$/, '') : undefined;
}

/** The items of output that was asked for with `-z`. */
export const nulSeparated = (output: string | undefined): string[] => (output ?? '').split('\0').filter(Boolean);
