import { chmodSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { usePath } from '../../support/path.ts';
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
  const project = TestProject.create().write('STATUS.md', 'Old.');
  await project.ok('update');
  project.commitAll();
  expect([project.read('STATUS.md'), project.has('STATUS.md.tmp')]).toEqual(['Old.', false]);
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
