import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { installed } from '../../platform/installed.ts';
import { SQLITE } from './database.ts';
import { type Outcome, runStatement, type Statement } from './run-statement.ts';

interface Limits {
  seconds: number;
  /** Of the whole process. */
  megabytes: number;
}

// Nothing can interrupt SQLite from JavaScript, not even ending its thread, so a statement gets a process of its own.
// A second thread there ends that process at either limit, and so does even if we were killed in the meantime.
const WATCHDOG = `
  const { seconds, megabytes } = require('node:worker_threads').workerData;
  const deadline = Date.now() + seconds * 1000;
  setInterval(() => {
    const limit = Date.now() > deadline ? 'time' : process.memoryUsage.rss() > megabytes * 2 ** 20 && 'memory';
    if (!limit) return;
    try { require('node:fs').writeSync(2, 'limit: ' + limit); } finally { process.kill(process.pid, 'SIGKILL'); }
  }, 20);`;

const PROGRAM = `
  const { sqlite, statement, limits } = JSON.parse(require('node:fs').readFileSync(0, 'utf8'));
  new (require('node:worker_threads').Worker)(${JSON.stringify(WATCHDOG)}, { eval: true, workerData: limits }).unref();
  process.stdout.write(JSON.stringify((${runStatement})(require(sqlite), statement)));`;

/** Runs a statement within the limits of time and memory. The process has ended by the time this settles. */
export async function runApart(statement: Statement, limits: Limits, signal?: AbortSignal): Promise<Outcome> {
  const env = { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined };
  const child = spawn(process.execPath, ['--eval', PROGRAM], { env });
  const stop = (): boolean => child.kill('SIGKILL');
  signal?.addEventListener('abort', stop);
  if (signal?.aborted) stop();
  child.stdin.on('error', () => {}).end(JSON.stringify({ sqlite: installed.resolve(SQLITE), statement, limits }));
  const [output, complaint, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  signal?.removeEventListener('abort', stop);

  if (status === 0) return JSON.parse(output);
  if (signal?.aborted) return { failure: 'refused', message: 'it was cancelled' };
  if (complaint.endsWith('limit: time')) {
    throw new AiwfError('USER.QUERY.TIMED_OUT', `the query was stopped after ${limits.seconds} seconds`, {
      hint: 'Give a recursive query a LIMIT or a condition that ends it, and each join an ON',
    });
  }
  if (complaint.endsWith('limit: memory'))
    throw new AiwfError('USER.INPUT.TOO_LARGE', `the query is over the limit of ${limits.megabytes} MB of memory`);
  throw new AiwfError('SYSTEM.INTERNAL.BUG', `the query's process failed: ${complaint.trim() || 'it was killed'}`);
}
