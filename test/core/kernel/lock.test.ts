import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { takeLock, tryLock } from '../../../core/kernel/changes/lock.ts';
import { findRepository } from '../../../core/platform/git/repository.ts';
import { PROGRAM, TestProject } from '../../support/project.ts';

const SANDBOX = ['--map-root-user', '--pid', '--fork', '--mount-proc', '--kill-child'];
const hasSandboxes = spawnSync('unshare', [...SANDBOX, 'true']).status === 0;
const eventually = (condition) => vi.waitUntil(condition, { timeout: 60_000 });

/** A verb that has the lock, and stays in its hook until `.git/go` exists. */
async function holder(...launcher) {
  const project = TestProject.create();
  project.hook('pre-commit', 'rm "$0"; until [ -e .git/go ] || [ ! -e "$PWD" ]; do sleep 0.05; done');
  const [program, ...args] = [...launcher, process.execPath, PROGRAM, 'add', 'gap', '--title=First'];
  const child = spawn(program, args, { cwd: project.root, stdio: 'ignore' });
  await eventually(() => !project.has('.git/hooks/pre-commit'));
  return { project, child, repository: await findRepository(project.root) };
}

// Skipped where the platform has no PID namespaces.
test.runIf(hasSandboxes)('a holder in a sandbox keeps the lock while it lives, and no longer', async () => {
  const { project, child, repository } = await holder('unshare', ...SANDBOX);
  const [ticket] = readdirSync(project.path('.git/aiwf/lock'));
  utimesSync(project.path(`.git/aiwf/lock/${ticket}`), 0, 0);
  expect(tryLock(repository)).toBeUndefined();
  child.kill('SIGKILL');
  await project.ok('add gap --title Second');
  expect([project.git('ls-files work'), project.uncommitted()]).toEqual(['work/gaps/G-0001-second.md', '']);
});

test("a killed verb's git keeps the lock until its commit is made", async () => {
  const { project, child, repository } = await holder();
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(tryLock(repository)).toBeUndefined();
  await project.write('.git/go', '').ok('add gap --title Second');
  expect(project.git('ls-files work')).toBe('work/gaps/G-0001-first.md\nwork/gaps/G-0002-second.md');
});

test("a hook's background job holds neither the verb nor the lock, and may still write", async () => {
  const job = '(until [ -e .git/go ] || [ ! -e "$PWD" ]; do sleep 0.05; done; echo late; : >.git/done) &';
  const project = TestProject.create()
    .hook('post-commit', job)
    .hook('post-index-change', job.replace(/echo.*done/, ':'));
  await project.ok('add gap --title First', 'add gap --title Second');
  project.write('.git/go', '');
  await eventually(() => project.has('.git/done'));
});

test('a lock that is held is reported, and a dry run does not need it', async () => {
  const project = TestProject.create();
  const repository = await findRepository(project.root);
  const lock = await takeLock(repository);
  await expect(takeLock(repository, 0)).rejects.toMatchObject({ code: 'SYSTEM.LOCK.BUSY' });
  expect(await project.ok('add gap --title Preview --dry-run')).toContain('preview');
  rmSync(project.path('.git/aiwf/lock'), { recursive: true });
  expect(lock.confirm).toThrow('lapsed');
  lock.release();
});

// Nothing here has another machine's pipe open, which says nothing of its owner.
test.for(['touch', 'mkfifo'])(
  'a ticket from another machine counts until it has gone untouched for long: %s',
  async (make) => {
    const project = TestProject.create();
    mkdirSync(project.path('.git/aiwf/lock'), { recursive: true });
    spawnSync(make, [project.path('.git/aiwf/lock/1@elsewhere@x')]);
    const repository = await findRepository(project.root);
    expect(tryLock(repository)).toBeUndefined();
    utimesSync(project.path('.git/aiwf/lock/1@elsewhere@x'), 0, 0);
    await project.ok('add gap --title Next');
  },
);

test.for([
  ['group', 0o2770, 0o660],
  ['all', 0o2775, 0o664],
  ['false', 0o700, 0o600],
])('with core.sharedRepository=%s, the state is as open as git would make it', async ([value, folder, file]) => {
  const umask = process.umask(0o077);
  onTestFinished(() => void process.umask(umask));
  const project = TestProject.create();
  await project.ok('status');
  project.git(`config core.sharedRepository ${value}`);
  await project.ok('add gap --title One', 'undo');
  const modes = ['', 'lock', 'journals', 'undone', 'paths'].map(
    (name) => statSync(project.path(`.git/aiwf/${name}`)).mode & 0o7777,
  );
  expect(modes).toEqual([folder, folder, folder, folder, file]);
});
