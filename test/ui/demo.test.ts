import { expect, test } from 'vitest';
import { scratchFolder, TestProject } from '../support/project.ts';
import { newDemo, shop } from './session.tsx';

test('the demo is a sound project, with worktrees, ideas and links into code that hold, and no hooks', async () => {
  const demo = await newDemo();
  const { result } = await demo.json('status');
  expect([result.worktrees.length, result.stash.count, demo.uncommitted(), demo.has('.git/hooks')]).toEqual([
    3,
    12,
    '',
    false,
  ]);
  expect(await demo.errors()).toEqual([]);
  expect(await demo.run('link list --check')).toMatchObject({
    exit: 0,
    stdout: expect.stringContaining('Gateway.charge'),
  });
});

test('in a pipe, the demo prints plain text and where it is', async () => {
  const folder = new TestProject(scratchFolder());
  const { exit, stdout } = await folder.spawn('demo', { env: { ...process.env, TMPDIR: folder.root } });
  expect([exit, stdout.includes('\x1b')]).toEqual([0, false]);
  expect(stdout).toContain('E-0001 — Card payments');
  expect(stdout).toContain(`cd ${folder.root}/aiwf-demo-`);
});

test.each([
  ['tui', 'status'],
  ['tui --screen stash', 'stash list'],
  ['tui --screen links D-0001', 'link list D-0001'],
  ['tui --screen queue', 'queue --all'],
  ['tui G-0002', 'show G-0002'],
])('in a pipe, `%s` prints what `%s` does', async (tui, command) => {
  const project = await shop();
  expect(await project.spawn(tui)).toEqual({ exit: 0, stdout: await project.ok(command), stderr: '' });
});
