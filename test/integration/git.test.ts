import { afterEach, describe, expect, test, vi } from 'vitest';
import { findRepository, headCommit } from '../../core/git/repository.ts';
import { changedFiles, epic, gap } from '../support/plan.ts';
import { PROGRAM, scratchFolder, TestProject } from '../support/project.ts';

const GAP = 'work/gaps/G-0001-gap.md';
const plan = () =>
  TestProject.create({ ...gap('G-0001'), ...epic('E-0001', 'proposed'), 'a.txt': 'a\n', 'b.txt': 'b\n' });

afterEach(() => vi.unstubAllEnvs());

function configured(...settings) {
  const project = plan();
  for (const setting of settings) project.git(`config ${setting}`);
  return project;
}

function after(project, command) {
  project.git(command);
  return project;
}

describe.for([
  ['in a linked worktree', () => plan().addWorktree('topic')],
  ['on a detached head', () => after(plan(), 'checkout -q --detach')],
  ['with its refs packed', () => after(plan(), 'pack-refs --all')],
  [
    'in a shallow clone',
    () => after(new TestProject(scratchFolder()), `clone -q --depth 1 file://${plan().commitAll().root} .`),
  ],
  ['with its git directory elsewhere', () => after(plan(), `init -q --separate-git-dir ${scratchFolder()}/git`)],
  ['with no commit', () => TestProject.empty()],
  ['below the top of its repository', () => new TestProject(TestProject.create({ 'plan/aiwf.yaml': '' }).path('plan'))],
  [
    "with settings that change git's output",
    () => {
      for (const name of ['EDITOR', 'PAGER', 'GIT_SSH_COMMAND']) vi.stubEnv(name, 'false');
      return configured(
        'color.ui always',
        'log.showSignature true',
        'diff.renames false',
        'core.autocrlf true',
        'status.showUntrackedFiles no',
        'format.pretty oneline',
        'diff.relative true',
        'log.showRoot false',
      );
    },
  ],
])('a project %s', ([, make]) => {
  test('takes a gap from its birth to the archive and back', async () => {
    const project = make();
    const { id } = (await project.json('add gap --title Slow')).result;
    await project.ok(`retitle ${id} Quick`, `cancel ${id}`, 'archive --apply', 'undo');
    const { stdout } = await project.run(`history ${id}`, { cwd: project.path('work/gaps') });
    expect(stdout.match(/aiwf \w+/g)).toEqual(['aiwf add', 'aiwf retitle', 'aiwf cancel']);
    expect((await project.json('status')).result.recent_activity[0].verb).toBe('cancel');
    expect([await project.errors(), project.uncommitted()]).toEqual([[], '']);

    // What is read from git's files without starting git is what git says.
    const { top, gitDir } = await findRepository(project.root);
    expect([top, gitDir, await headCommit(project.root)]).toEqual(
      project.git('rev-parse --show-toplevel --absolute-git-dir HEAD').split('\n'),
    );
  });
});

test("the user's staged, unstaged and untracked work stays exactly as it was", async () => {
  const project = plan().write('a.txt', 'staged\n').write('new.txt', 'new\n');
  project.git('add a.txt');
  project.write('a.txt', 'and then edited\n').write('b.txt', 'unstaged\n');
  const state = () => [project.git('diff --cached'), project.git('diff'), project.uncommitted()];
  const before = state();
  await project.ok('cancel G-0001');
  expect([changedFiles(project), state()]).toEqual([[GAP], before]);
});

describe('a commit that cannot be made leaves everything as it was', () => {
  test.for([
    ['refused it in silence', () => plan().hook('pre-commit', 'exit 1')],
    ['Not today', () => plan().hook('commit-msg', 'echo Not today; exit 1')],
    ['gpg failed', () => configured('commit.gpgSign true', 'gpg.program false')],
    ["git's index is locked", () => plan().write('.git/index.lock', '')],
    ['a merge is under way', () => plan().write('.git/MERGE_HEAD', '')],
    ['has staged changes', () => after(plan().write('work/epics/E-0001-epic/notes.md', ''), 'add work')],
  ])('%s', async ([cause, make]) => {
    const project = make();
    const path = 'work/epics/E-0001-epic/epic.md';
    const edited = `${project.read(path)}Uncommitted.\n`;
    expect(await project.write(path, edited).refusal('retitle E-0001 Other')).toEqual({
      exit: 3,
      stderr: expect.stringContaining(cause),
    });
    expect([project.read(path), project.has('work/epics/E-0001-other')]).toEqual([edited, false]);
  });
});

test('from a hook of our own commit, reading works and changing is refused at once', async () => {
  const project = plan();
  const aiwf = `"${process.execPath}" "${PROGRAM}"`;
  project.hook('pre-commit', `${aiwf} status >.git/read; ${aiwf} add gap --title Nested 2>.git/changed; true`);
  await project.ok('add gap --title Outer');
  expect(project.read('.git/read')).toContain('G-0002 — Outer');
  expect(project.read('.git/changed')).toContain('a hook of a commit that aiwf is making');
  expect(project.subjects()).toHaveLength(2);
});

test('a git that is missing or too old is named', async () => {
  const project = plan().write('.git/old/git', '#!/bin/sh\necho git version 2.20.1\n', 0o755);
  vi.stubEnv('PATH', project.path('.git/old'));
  expect(await project.run('cancel G-0001')).toMatchObject({ exit: 3, stderr: expect.stringContaining('2.20.1') });
  vi.stubEnv('PATH', scratchFolder());
  expect(await project.run('status')).toMatchObject({ exit: 3, stderr: expect.stringContaining('git is not on PATH') });
});
