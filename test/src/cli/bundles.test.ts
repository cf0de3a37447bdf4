import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ALONE } from '../../../scripts/build/bundles.mjs';
import { gap } from '../../support/plan.ts';
import { PROGRAM, scratchFolder, TestProject } from '../../support/project.ts';
import { shop } from '../../support/shop.ts';

const COMMANDS = [
  ...['status', 'status --worktrees', 'status --format=md', 'check --verbose', 'claims', 'prime', 'history G-0002'],
  ...['list --everywhere --format=csv', 'list --view mine', 'show M-0003', 'show G-9', 'search till --everywhere'],
  ...['queue --format=csv', 'queue --dry-run move G-0002 --top', 'claim --next --dry-run', 'add --help'],
  ...['add gap --title Tax --fetch --dry-run', 'promote G-0002 wontfix --dry-run', 'stash harvest 7F3A91C2 --dry-run'],
];

test('a command with a bundle of its own answers as the whole program does', async () => {
  expect(Object.keys(ALONE).filter((name) => !COMMANDS.some((command) => command.startsWith(name)))).toEqual([]);
  const project = await shop();
  for (const command of COMMANDS) expect(await project.spawn(command), command).toEqual(await project.run(command));
});

test('a gate of such a command can run any other verb', async () => {
  const note = '{type: operation, operation: aiwf.stash.add, inputs: {text: Seen}, on_success: done}';
  const project = TestProject.create({
    ...gap('G-0001'),
    '.aiwf/hooks.yaml': 'before: [{on: promote, workflow: note}]',
    '.aiwf/workflows/note.yaml': `name: note\nstates: {initial: note, note: ${note}, done: {type: terminal}}`,
  });
  await project.ok('trust --yes');
  expect(await project.spawn('promote G-0001 wontfix')).toMatchObject({ exit: 0 });
  expect(await project.ok('stash list')).toContain('Seen');
});

test('a long answer arrives whole through a pipe, and a reader that leaves early is no error', async () => {
  const project = TestProject.create(gap('G-0001'));
  project.write(
    'work/gaps/G-0001-gap.md',
    `${project.read('work/gaps/G-0001-gap.md')}\n## Why\n\n${'word '.repeat(200_000)}`,
  );
  expect(JSON.parse((await project.spawn('show G-0001 --format=json')).stdout).result.body.why).toHaveLength(999_999);
  const unread = project.spawn('show G-0001 --format=json');
  unread.child.stdout.destroy();
  expect(await unread).toMatchObject({ exit: 0, stderr: '' });
});

test('in a folder that has been removed, it says so', () => {
  const script = 'rmdir "$PWD" && exec "$0" "$1" status';
  const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, PROGRAM], {
    cwd: scratchFolder('gone'),
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining('this folder has been removed')]);
});
