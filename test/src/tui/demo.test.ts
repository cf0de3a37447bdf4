import { expect, test } from 'vitest';
import { plainScreen } from '../../../src/tui/plain.ts';
import { scratchFolder, TestProject } from '../../support/project.ts';
import { newDemo, shop } from '../../support/shop.ts';

test('the demo is a sound project, with worktrees, ideas and links into code that hold, and no hooks', async () => {
  const demo = await newDemo();
  const { result } = await demo.json('status');
  expect([result.worktrees.length, result.stash.count, demo.uncommitted(), demo.has('.git/hooks')]).toEqual([
    4,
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

test('the demo has agents at work, a branch that lands, a view and an idea that is already planned', async () => {
  const demo = await newDemo();
  expect((await demo.json('claims')).result.claims).toMatchObject([
    { id: 'M-0003', actor: 'ai/claude', state: 'active' },
    { id: 'M-0005', actor: 'ai/codex' },
  ]);
  expect(await new TestProject(demo.path('../shop-saved-cards')).errors()).toEqual([]);
  await demo.ok('land M-0005');
  expect([demo.has('src/reconcile.ts'), await demo.errors()]).toEqual([true, []]);
  expect(await demo.ok('list --view till')).toContain('G-0002');
  expect(await demo.ok('stash duplicates 2A9C')).toContain('G-0004');
});

test('in a pipe, the demo prints plain text and where it is', async () => {
  const folder = new TestProject(scratchFolder());
  const { exit, stdout } = await folder.spawn('demo', { env: { ...process.env, TMPDIR: folder.root } });
  expect([exit, stdout.includes('\x1b')]).toEqual([0, false]);
  expect(stdout).toContain('E-0001 — Card payments');
  expect(stdout).toContain(`cd ${folder.root}/aiwf-demo-`);
});

test('in a pipe, each screen is what a command prints', async () => {
  const project = await shop();
  const { root } = project;
  for (const [start, command] of [
    [{ screen: 'stash' }, 'stash list'],
    [{ screen: 'links', id: 'D-0001' }, 'link list D-0001'],
    [{ screen: 'queue' }, 'queue --all'],
    [{ id: 'G-0002' }, 'show G-0002'],
    [{ id: 'S-0001' }, 'shipment show S-0001'],
  ])
    expect(await plainScreen({ root, cwd: root }, start)).toBe(await project.ok(command));
  expect(await project.spawn('tui')).toEqual({ exit: 0, stdout: await project.ok('status'), stderr: '' });
});
