import { existsSync } from 'node:fs';
import { AiwfError, errnoOf } from '../errors/aiwf-error.ts';

export interface GitOptions {
  input?: string;
  env?: Record<string, string>;
  /** Leaves the user's settings and language alone, for a command that runs their hooks. */
  runsHooks?: boolean;
  /** Runs in a process group of its own, so that killing ours cannot strand one of git's lock files. */
  detached?: boolean;
  /** Called before git is given its input. */
  onSpawn?: (pid: number) => void;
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
  'color.ui=false',
  'core.commentChar=#',
  'core.safecrlf=false',
  'i18n.logOutputEncoding=UTF-8',
  'log.follow=false',
  'log.showRoot=true',
  'log.showSignature=false',
  'trailer.separators=:',
];
const PLAIN_OUTPUT = ['--literal-pathspecs', ...PINNED_SETTINGS.flatMap((setting) => ['-c', setting])];

export const environment = (): NodeJS.ProcessEnv =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED_LOCATION.test(name)));

// Spawned directly: simple-git waits 50 ms after each silent command, and a verb runs several of those.
export function tryGit(cwd: string, args: readonly string[], options: GitOptions = {}): Promise<GitResult> {
  const plain = options.runsHooks ? {} : { GIT_OPTIONAL_LOCKS: '0', LC_ALL: 'C', GIT_FLUSH: '0' };
  // Loaded here, since a command that finds all it needs in the caches never starts git.
  const { spawn } = process.getBuiltinModule('node:child_process');
  return new Promise((resolve, reject) => {
    const child = spawn('git', options.runsHooks ? args : [...PLAIN_OUTPUT, ...args], {
      cwd,
      env: { ...environment(), ...plain, ...options.env },
      detached: options.detached,
      stdio: [options.input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
    });
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    child.stdout?.on('data', (chunk: Buffer) => stdout.push(chunk));
    child.stderr?.on('data', (chunk: Buffer) => stderr.push(chunk));
    child.on('error', (error) => {
      if (!existsSync(cwd)) resolve({ ok: false, stdout: '', stderr: `${cwd} does not exist` });
      else if (errnoOf(error) === 'ENOENT') reject(new AiwfError('SYSTEM.GIT.NOT_INSTALLED', 'git is not on PATH'));
      else reject(error);
    });
    child.on('close', (status) =>
      resolve({ ok: status === 0, stdout: Buffer.concat(stdout).toString(), stderr: Buffer.concat(stderr).toString() }),
    );
    if (child.pid !== undefined) options.onSpawn?.(child.pid);
    // A git that exits before reading its input explains itself on standard error.
    child.stdin?.on('error', () => {}).end(options.input);
  });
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
