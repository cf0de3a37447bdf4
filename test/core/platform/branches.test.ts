import { execFileSync } from 'node:child_process';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { isMerged } from '../../../core/platform/git/merged.ts';
import { branchTips } from '../../../core/platform/git/refs.ts';
import { requireRepository } from '../../../core/platform/git/repository.ts';
import { gap } from '../../support/plan.ts';
import { TestProject } from '../../support/project.ts';
import { squash } from '../../support/rewriting.ts';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

test("the tips of many branches are git's own, loose or packed, and take no git process", async () => {
  const project = TestProject.create().commitAll().clone();
  const repository = await requireRepository(project.root);
  const input = Array.from({ length: 60 }, (_, n) => `create refs/remotes/origin/topic/${n} HEAD\n`).join('');
  execFileSync('git', ['update-ref', '--stdin'], { cwd: project.root, input });
  // Late enough that the folders' times are trusted.
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  for (const change of [
    'status',
    'update-ref refs/remotes/origin/topic/7 HEAD~',
    'pack-refs --all',
    'branch -rd origin/topic/8',
    'update-ref refs/remotes/origin/topic/9 HEAD~',
  ]) {
    project.git(change);
    const listed = project.git(['for-each-ref', '--format=%(refname),%(objectname)']).split('\n');
    vi.stubEnv('PATH', '');
    for (const _ of ['cold', 'warm'])
      expect([...(await branchTips(repository))].map(String)).toEqual(listed.filter((ref) => !ref.includes('/HEAD,')));
    vi.unstubAllEnvs();
  }
});

describe('a branch is merged', () => {
  const text = (...edits) =>
    `${[...'abcdefgh'].map((line) => (edits.includes(line) ? line.toUpperCase() : line)).join('\n')}\n`;
  const edit = (project, ...edits) => project.write('a.txt', text(...edits)).commitAll(`Edit ${edits}`);

  test.for([
    [true, 'by a merge', (project) => project.git('merge -q --no-edit work')],
    [true, 'by a squash', (project) => squash(project, 'work')],
    [
      true,
      'by a squash, though the trunk changed the same lines since',
      (project) => edit(squash(project, 'work'), 'c'),
    ],
    [true, 'by a rebase', (project) => project.git('cherry-pick main..work')],
    [false, 'with nothing done', () => {}],
    [false, 'when only its first commit was taken', (project) => project.git('cherry-pick work~')],
    [false, 'when a file of it is missing', (project) => edit(project, 'a', 'b', 'h')],
  ])('%s: %s', async ([expected, , act]) => {
    const project = TestProject.create({ 'a.txt': text() });
    project.git('checkout -qb work');
    edit(edit(project, 'a').write('b.bin', '\0'), 'a', 'b').git('checkout -q main');
    act(edit(project, 'h'));
    expect(await isMerged({ top: project.root }, project.git('rev-parse work'), project.head())).toBe(expected);
  });
});

test('a worktree that was squashed on the remote reads as merged, and can be removed', async () => {
  const origin = TestProject.create(gap('G-0001'));
  const project = origin.clone();
  const worktree = project.addWorktree('patch/G-0001-slow');
  await worktree.ok('promote G-0001 addressed --by-commit HEAD --force --reason Done');
  expect(await project.ok('status --worktrees')).toContain('WRAP PENDING');
  expect((await project.refusal('worktree remove patch/G-0001-slow')).stderr).toContain('1 commit that main lacks');
  project.git('push -q origin patch/G-0001-slow');
  squash(origin, 'patch/G-0001-slow', 'bare');
  project.git('fetch -q');
  expect(await project.ok('status --worktrees')).toContain('SAFE TO REMOVE');
  await project.ok('worktree remove patch/G-0001-slow');
  expect(worktree.has('aiwf.yaml')).toBe(false);
});
