import { readdirSync, rmSync, symlinkSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SKILL_TEXTS } from '../../../core/setup/skill-texts.ts';
import { VERBS } from '../../../core/verbs.ts';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';

const actions = async (project, command) =>
  Object.fromEntries((await project.json(command)).result.steps.map(({ path, action }) => [path, action]));

const patterns = (project) => project.read('.gitignore').match(/^[^#\r\n]+/gm);

describe('init', () => {
  test('a dry run lists what a real one then writes, and a second run keeps it all', async () => {
    const project = TestProject.empty();
    const planned = await actions(project, 'init --dry-run');
    expect(readdirSync(project.root)).toEqual(['.git']);

    expect(await actions(project, 'init')).toEqual(planned);
    expect(Object.keys(planned).filter((path) => !project.has(path))).toEqual([]);
    expect(project.git('rev-list --all --count')).toBe('0');
    expect(new Set(Object.values(await actions(project, 'init')))).toEqual(new Set(['preserved']));
  });

  test("the user's guide and ignore rules stay byte for byte", async () => {
    const project = TestProject.empty().write('CLAUDE.md', 'Ours.').write('.gitignore', '\uFEFFsite/\r\ndist');
    expect(await project.ok('init --skip-hook')).toContain('aiwf add epic');
    expect(project.read('CLAUDE.md')).toBe('Ours.');
    expect(project.read('.gitignore')).toMatch(/^\uFEFFsite\/\r\ndist\r\n\r\n#[^\n]*\r\n(?:(?!site)[^\n]+\r\n){4}$/);
    expect(project.has('.git/hooks/pre-push')).toBe(false);
  });

  test('a trunk other than main is recorded', async () => {
    const origin = TestProject.empty();
    origin.git('checkout -q -b develop');
    const project = origin.commitAll().clone();
    await project.ok('init --skip-hook');
    expect(project.read('aiwf.yaml')).toMatch(/^allocate:\n {2}trunk: refs\/remotes\/origin\/develop$/m);
  });

  test('nothing is written through a link', async () => {
    const [project, outside] = [TestProject.empty(), scratchFolder()];
    for (const name of ['.claude', 'work']) symlinkSync(outside, project.path(name));
    expect(await actions(project, 'init')).toMatchObject({ '.claude/skills': 'skipped', 'work/gaps': 'skipped' });
    expect(readdirSync(outside)).toEqual([]);
  });

  test.each([
    ['a malformed actor', 'init --actor nobody', {}, 'not an actor'],
    ['unreadable settings', 'init', { 'aiwf.yaml': 'tree: [' }, 'aiwf.yaml, line 1'],
    ['a hook that cannot be read', 'init', { '.git/hooks/pre-push/file': '' }, 'pre-push hook cannot be read'],
    ['no settings', 'update', {}, 'aiwf init'],
  ])('%s stops set-up before it writes', async (_name, command, files, message) => {
    const project = TestProject.empty();
    for (const [path, text] of Object.entries(files)) project.write(path, text);
    expect(await project.refusal(command)).toMatchObject({ exit: 3, stderr: expect.stringContaining(message) });
  });

  test('only the hooks need a repository', async () => {
    const folder = new TestProject(scratchFolder());
    expect((await folder.run('init')).exit).toBe(3);
    expect(await actions(folder, 'init --skip-hook')).toMatchObject({ 'aiwf.yaml': 'created' });
  });
});

describe('update', () => {
  test('it follows the settings, and drops only the legacy keys', async () => {
    const project = TestProject.empty();
    await project.ok('init');
    const settings = '# Kept.\r\nstatus_md:\r\n  auto_update: false\r\nhtml:\r\n  commit_output: true\r\n';
    project.write('aiwf.yaml', `actor: human/old\r\n${settings}aiwf_version: 0.1.0`);

    expect(await actions(project, 'update')).toMatchObject({ '.git/hooks/post-commit': 'removed' });
    expect(project.read('aiwf.yaml')).toBe(settings);
    expect(patterns(project)).toEqual(['.claude/skills/.aiwf-owned', '.claude/skills/aiwf-*/', '/aiwf']);
  });

  test('it restores its own skills, removes retired ones, and leaves all others', async () => {
    const project = TestProject.create({
      '.claude/skills/.aiwf-owned': 'aiwf-retired\n../../keep\n..\n',
      '.claude/skills/aiwf-retired/SKILL.md': '',
      '.claude/skills/aiwf-ours/SKILL.md': '',
      '.claude/skills/aiwf-add/SKILL.md': 'Edited.',
      'keep/file': '',
    });
    await project.ok('update');
    expect(project.git('ls-files --deleted')).toBe('.claude/skills/aiwf-retired/SKILL.md');
    expect(project.read('.claude/skills/aiwf-add/SKILL.md')).toMatch(/^---\nname: aiwf-add\n.*`--title <text>`/s);
  });

  test('every command that a skill describes exists', () => {
    const described = Object.values(SKILL_TEXTS).flatMap(({ commands }) => commands);
    expect(described.filter((name) => !(name in VERBS))).toEqual([]);
  });

  test("a user's hook becomes .local, unless that name is taken", async () => {
    const project = TestProject.create().hook('pre-push', 'first').hook('pre-push.local', 'second');
    project.hook('pre-commit', 'third');
    const { exit, stderr } = await project.run('update');
    expect([exit, stderr]).toEqual([1, expect.stringContaining('Merge your pre-push into pre-push.local')]);
    const secondLine = (name) => project.read(`.git/hooks/${name}`).split('\n')[1];
    expect(['pre-push', 'pre-push.local', 'pre-commit.local', 'pre-commit'].map(secondLine)).toEqual([
      'first',
      'second',
      'third',
      '# aiwf:pre-commit',
    ]);
  });

  test('hooks go where core.hooksPath says', async () => {
    const project = TestProject.create();
    project.git('config core.hooksPath tools/hooks');
    expect(await actions(project, 'update')).toMatchObject({ 'tools/hooks/pre-push': 'created' });
    project.git('config core.hooksPath /dev/null');
    expect(await actions(project, 'update')).toMatchObject({ '/dev/null/pre-push': 'skipped' });
    expect(await project.ok('doctor')).toContain('git runs no hooks here');
  });
});

describe('worktrees', () => {
  test('one is added with its skills, out of sight of git, and removed once it is merged', async () => {
    const project = TestProject.empty();
    await project.ok('init --skip-hook');
    project.commitAll();
    const path = (await project.ok('worktree add epic/E-0001-loans --print-path')).trim();
    const worktree = new TestProject(path);
    rmSync(project.path('.git/hooks'), { recursive: true });
    expect(path).toBe(project.path('.claude/worktrees/epic/E-0001-loans'));
    expect(worktree.has('.claude/skills/aiwf-add/SKILL.md')).toBe(true);
    expect(project.uncommitted() + worktree.uncommitted()).toBe('');

    const removal = 'worktree remove epic/E-0001-loans';
    project.git('config status.showUntrackedFiles no');
    worktree.write('work/gaps/G-0001-queues.md', entityFile('G-0001', 'Queues', 'open'));
    expect((await project.refusal(removal)).stderr).toContain('uncommitted changes');
    worktree.commitAll();
    expect((await project.refusal(removal)).stderr).toContain('1 commit that main lacks');
    project.git('merge -q epic/E-0001-loans');
    expect((await worktree.refusal(removal)).stderr).toContain('that you are in');
    expect((await worktree.refusal('worktree remove main')).stderr).toContain('main worktree');
    expect((await project.refusal('worktree remove epic/E-0001-loan')).stderr).toContain('Did you mean');

    expect(await project.ok(removal)).toContain('the branch epic/E-0001-loans stays');
    expect(worktree.has('.')).toBe(false);
  });

  test('one whose folder was deleted is removed by its path, even through a link as /tmp is on macOS', async () => {
    const project = TestProject.create();
    const { root } = project.addWorktree('gone');
    rmSync(root, { recursive: true });
    symlinkSync(dirname(root), project.path('link'));
    await project.ok(['worktree', 'remove', `link/${basename(root)}`]);
    expect(project.git('worktree list')).not.toContain(root);
  });

  test.each([
    ['new --base HEAD~1', 3, 'has no aiwf.yaml'],
    ['new --base nowhere', 3, 'not a commit'],
    ['a..b', 3, 'not a valid branch name'],
    ['main --base HEAD', 2, 'exists'],
    ['main', 3, 'main'],
  ])('worktree add %s leaves no branch and no worktree', async (args, exit, message) => {
    const project = TestProject.empty().commitAll().write('aiwf.yaml', '').commitAll();
    expect(await project.refusal(`worktree add ${args}`)).toMatchObject({
      exit,
      stderr: expect.stringContaining(message),
    });
    expect(project.git('branch --format=%(refname:short)')).toBe('main');
    expect(project.git('worktree list').split('\n')).toHaveLength(1);
  });
});
