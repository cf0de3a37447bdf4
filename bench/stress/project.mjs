import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PROGRAM } from '../measure.mjs';
import { seeded } from '../prose.mjs';

export const scratch = mkdtempSync(join(tmpdir(), 'aiwf-stress-'));
export const { below, pick, title } = seeded(Date.now() >>> 0);

/** Starts a program with a process table of its own, as agents' sandboxes and containers do. */
const UNSHARE = ['unshare', '--map-root-user', '--pid', '--fork', '--mount-proc', '--kill-child'];
export const hasSandboxes = spawnSync(UNSHARE[0], [...UNSHARE.slice(1), 'true']).status === 0;
if (!hasSandboxes) console.log('This system cannot make PID namespaces, so no writer is in a sandbox.');

export function inFolder(cwd) {
  const run = (program, args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  return {
    cwd,
    git: (...args) => run('git', args).trimEnd(),
    aiwf: (...args) => JSON.parse(run(process.execPath, [PROGRAM, ...args, '--format=json'])).result,
    start(args, { sandboxed = false, output = 'ignore' } = {}) {
      const [program, ...words] = [...(sandboxed && hasSandboxes ? UNSHARE : []), process.execPath, PROGRAM, ...args];
      return spawn(program, words, { cwd, detached: true, stdio: ['ignore', output, output] });
    },
  };
}

export function newProject(name) {
  const project = inFolder(mkdtempSync(join(scratch, name)));
  for (const file of ['aiwf.yaml', 'staged.txt', 'edited.txt']) writeFileSync(join(project.cwd, file), '');
  project.git('init');
  project.git('config', 'user.name', 'Dev');
  project.git('config', 'user.email', 'dev@example.com');
  project.git('add', '.');
  project.git('commit', '-m', 'Start');
  return project;
}

/** Runs a command beside others, and gives its result. With `killAfter`, it gives nothing if that kill came in time. */
export async function race(project, args, { killAfter, sandboxed } = {}) {
  const child = project.start([...args, '--format=json'], { sandboxed, output: 'pipe' });
  let said = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => {
      said += chunk;
    });
  const kill = () => child.exitCode === null && process.kill(below(2) ? child.pid : -child.pid, 'SIGKILL');
  const timer = killAfter && setTimeout(kill, killAfter);
  const [status, signal] = await once(child, 'close');
  clearTimeout(timer);
  assert(signal || status === 0, `aiwf ${args.join(' ')} exited ${status} in ${project.cwd}: ${said}`);
  return signal ? undefined : JSON.parse(said).result;
}

/** Git's lock files that nothing holds any more. */
export const gitLocksIn = ({ cwd }) =>
  readdirSync(join(cwd, '.git'), { recursive: true }).filter((path) => /^(?!aiwf).*(?:\.lock|\/locked)$/.test(path));
