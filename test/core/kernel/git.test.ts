import { afterEach, describe, expect, test, vi } from 'vitest';
import { tryGit } from '../../../core/platform/git/git.ts';
import { findRepository, headCommit } from '../../../core/platform/git/repository.ts';
import { listWorktrees } from '../../../core/platform/git/worktrees.ts';
import { changedFiles, epic, gap } from '../../support/plan.ts';
import { PROGRAM, scratchFolder, TestProject } from '../../support/project.ts';

const GAP = 'work/gaps/G-0001-gap.md';
const EPIC = 'work/epics/E-0001-epic/epic.md';
const plan = () =>
  TestProject.create({ ...gap('G-0001'), ...epic('E-0001', 'proposed'), 'a.txt': 'a\n', 'b.txt': 'b\n' });

afterEach(() => vi.unstubAllEnvs());

const configured = (...settings) => after(plan(), ...settings.map((setting) => `config ${setting}`));

function after(project, ...commands) {
  for (const command of commands) project.git(command);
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
  [
    'with SHA-256, a split index and a sparse checkout',
    () => {
      const project = after(new TestProject(scratchFolder()), 'init -q --template= --object-format=sha256');
      project.write('aiwf.yaml', '').write('src/a.txt', '').commitAll();
      return after(project, 'config core.splitIndex true', 'sparse-checkout set work');
    },
  ],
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
        'core.safecrlf true',
        'core.commentChar a',
        'commit.template /nonexistent',
        'trailer.separators =',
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
    ['marked skip-worktree', () => after(plan(), `update-index --skip-worktree ${EPIC}`)],
    ['marked assume-unchanged', () => after(plan(), `update-index --assume-unchanged ${EPIC}`)],
    [
      'is not checked out',
      () =>
        after(
          plan().write('work/epics/E-0001-epic/notes.md', '').commitAll(),
          'sparse-checkout set --no-cone /* !notes.md',
        ),
    ],
    ['a git repository of its own', () => plan().write('work/epics/.git/HEAD', '')],
    ['has staged changes', () => after(plan().write('work/epics/E-0001-epic/notes.md', ''), 'add work')],
  ])('%s', async ([cause, make]) => {
    const project = make();
    const edited = `${project.read(EPIC)}Uncommitted.\n`;
    expect(await project.write(EPIC, edited).refusal('retitle E-0001 Other')).toEqual({
      exit: 3,
      stderr: expect.stringContaining(cause),
    });
    expect([project.read(EPIC), project.has('work/epics/E-0001-other')]).toEqual([edited, false]);
  });
});

test('a file that a hook adds to the commit does not show as deleted afterwards', async () => {
  const project = plan().hook('pre-commit', 'echo made >made.txt; git add made.txt');
  await project.ok('cancel G-0001');
  expect([changedFiles(project), project.uncommitted()]).toEqual([['made.txt', GAP], '']);
});

test('a commit that someone makes while a verb is staging is not taken back', async () => {
  const project = plan();
  const theirs = project.write('a.txt', 'theirs\n').commitAll('Theirs').head();
  project.git('reset -q --hard HEAD~');
  project.hook('post-index-change', `git update-ref HEAD ${theirs}`);
  expect((await project.run('cancel G-0001')).stderr).toContain('at the same moment');
  expect([project.head(), project.git(`status --porcelain ${GAP}`)]).toEqual([theirs, '']);
});

test('a subject keeps its accents whatever encoding git is told that messages have', async () => {
  const project = configured('i18n.commitEncoding ISO-8859-1');
  await project.ok('retitle G-0001 Café');
  expect(await project.ok('history G-0001')).toContain('"Café"');
});

test('a name that changes only in case is moved in the index, and moved back', async () => {
  const project = TestProject.create({ 'work/gaps/G-0001-Gap.md': gap('G-0001')[GAP] });
  await after(project, 'config core.ignoreCase true').ok('retitle G-0001 Gap');
  expect(project.git('ls-files work')).toBe(GAP);
  await project.ok('undo');
  expect([project.git('ls-files work'), project.uncommitted()]).toEqual(['work/gaps/G-0001-Gap.md', '']);
});

test("a submodule's worktree is its folder, not its git directory", async () => {
  const outer = after(TestProject.create(), `-c protocol.file.allow=always submodule -q add ${plan().root} inner`);
  const inner = new TestProject(outer.path('inner'));
  const [main] = await listWorktrees(inner.addWorktree('topic').root);
  expect(main.path).toBe(inner.git('rev-parse --show-toplevel'));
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

test('a git that outlasts its time is ended, with what it started', async () => {
  const hang = ['-c', 'alias.hang=!sleep 600', 'hang'];
  expect(await tryGit(scratchFolder(), hang, { timeoutMs: 50 })).toEqual({
    ok: false,
    stdout: '',
    stderr: 'timed out',
  });
});

test('a git that is missing or too old is named', async () => {
  const project = plan().write('.git/old/git', '#!/bin/sh\necho git version 2.20.1\n', 0o755);
  vi.stubEnv('PATH', project.path('.git/old'));
  expect(await project.run('cancel G-0001')).toMatchObject({ exit: 3, stderr: expect.stringContaining('2.20.1') });
  vi.stubEnv('PATH', scratchFolder());
  expect(await project.run('status')).toMatchObject({ exit: 3, stderr: expect.stringContaining('git is not on PATH') });
});
