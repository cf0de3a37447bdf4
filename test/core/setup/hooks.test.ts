import { chmodSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { usePath } from '../../support/path.ts';
import { gap } from '../../support/plan.ts';
import { entityFile, PROGRAM, scratchFolder, TestProject } from '../../support/project.ts';

const LOGGING_AIWF = `echo "$1" >>.git/calls; exec '${process.execPath}' '${PROGRAM}' "$@"`;

test('a plan is started and pushed with the hooks at work, and a broken one is not', async () => {
  usePath({ aiwf: LOGGING_AIWF });
  const project = TestProject.empty().write('aiwf.yaml', 'tree:\n  strict: true\n');
  const remote = scratchFolder('remote');
  project.git(['init', '-q', '--bare', remote]);
  project.git(['remote', 'add', 'origin', remote]);
  await project.ok('init', 'add epic --title Loans');
  expect(project.has('.git/calls')).toBe(false);
  expect(project.read('STATUS.md')).toBe(await project.ok('status --format=md'));
  project.write('work/gaps/G-0002-cards.md', entityFile('G-0002', 'Lost cards', 'open')).commitAll();
  expect(project.read('STATUS.md')).toContain('Lost cards');
  project.git('push -q origin main');

  project.write('work/gaps/notes.txt', '').git('add -A');
  expect(() => project.git('commit -m Stray')).toThrow('unexpected-tree-file');
  project.write('work/gaps/G-0001-queues.md', entityFile('G-0001', 'Queues', 'someday')).git('add -A');
  project.git('-c core.hooksPath=none commit -m Broken');
  expect(() => project.git('push -q origin main')).toThrow();
  expect(project.git('rev-list --count origin/main..main')).toBe('1');
});

test('with no aiwf on PATH a verb still commits, and a commit by hand is told why not', async () => {
  usePath();
  const project = TestProject.create();
  expect((await project.run('update')).stdout).toContain('not on PATH');
  await project.ok('add epic --title Loans');
  expect(() => project.git('commit --allow-empty -m Manual')).toThrow('aiwf is not on PATH');
});

test('a status that fails leaves the old STATUS.md', async () => {
  usePath({ aiwf: 'echo half; exit 3' });
  const project = TestProject.create().write('STATUS.md', '# aiwf status');
  await project.ok('update');
  project.commitAll();
  expect(project.read('STATUS.md')).toBe('# aiwf status');
});

test("the user's own hook still judges every commit, with or without a plan", async () => {
  usePath();
  const project = TestProject.create().hook('pre-commit', 'echo Not today >&2; exit 1');
  await project.ok('update');
  expect((await project.refusal('add epic --title Loans')).stderr).toContain('Not today');
  rmSync(project.path('aiwf.yaml'));
  expect(() => project.git('commit -am Unplanned')).toThrow('Not today');
  chmodSync(project.path('.git/hooks/pre-commit.local'), 0o644);
  expect(() => project.git('commit -am Unplanned')).toThrow('not executable');
  rmSync(project.path('.git/hooks/pre-commit.local'));
  project.git('commit -am Unplanned');
});

describe('pre-push', () => {
  const BROKEN = entityFile('G-0001', 'Queues', 'someday');
  const line = (project, ref, target = ref) =>
    `${ref} ${project.git(`rev-parse ${ref}`)} ${target} ${'0'.repeat(40)}\n`;

  test.for(['', 'plan/'])('judges the pushed commit, and not the checkout, of a plan in ./%s', async (prefix) => {
    const path = `${prefix}work/gaps/G-0001-queues.md`;
    const project = TestProject.empty().commitAll();
    project.git('branch before');
    project.write(`${prefix}aiwf.yaml`, '').commitAll().git('switch -qc broken');
    project.write(path, BROKEN).commitAll().git('switch -q main');
    const push = (input) => project.run(`git-hook pre-push --root ./${prefix}`, { input });

    expect(await push(line(project, 'refs/heads/main') + line(project, 'refs/heads/broken'))).toMatchObject({
      exit: 1,
      stdout: expect.stringMatching(/G-0001-queues\.md.*someday.*as broken has it/s),
    });
    project.write(path, BROKEN);
    const deletion = `(delete) ${'0'.repeat(40)} refs/heads/old ${project.head()}\n`;
    for (const input of [line(project, 'refs/heads/main'), line(project, 'refs/heads/before'), deletion, ''])
      expect([input, (await push(input)).exit]).toEqual([input, 0]);
    expect(project.git('worktree list').split('\n')).toHaveLength(1);
  });

  test("the user's own hook gets git's input too", async () => {
    usePath({ aiwf: 'cat >.git/ours' });
    const project = TestProject.create().hook('pre-push', 'cat >.git/theirs');
    await project.ok('update');
    project.git('push -q . main:copy');
    expect([project.read('.git/theirs'), project.read('.git/ours')]).toEqual(
      Array(2).fill(line(project, 'refs/heads/main', 'refs/heads/copy')),
    );
  });
});

test('the hooks act on each plan that was set up, in a subfolder too, and doctor knows which', async () => {
  usePath({ aiwf: LOGGING_AIWF });
  const top = TestProject.create({ "it's here/aiwf.yaml": 'tree: { strict: true }', ...gap('G-0001') });
  const inner = new TestProject(top.path("it's here"));
  await top.ok('update');
  await inner.ok('add epic --title Loans');
  expect(inner.has('STATUS.md')).toBe(false);
  expect((await inner.run('doctor')).stdout).toContain('pre-push does not act on this plan');

  await inner.ok('update', 'add epic --title Fines', 'doctor');
  await top.ok('doctor');
  expect(inner.read('STATUS.md')).toContain('Fines');
  inner.write('work/epics/stray.txt', '').git('add -A');
  expect(() => top.git('commit -m Stray')).toThrow('unexpected-tree-file');
});
