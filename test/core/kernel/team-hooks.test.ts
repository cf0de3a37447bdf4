import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { epic, gap, milestone } from '../../support/plan.ts';
import { scratchFolder, TestProject } from '../../support/project.ts';

const GAP = 'work/gaps/G-0001-gap.md';
const plan = (settings = '') =>
  TestProject.create({ ...gap('G-0001'), ...epic('E-0001'), ...milestone('M-0001', 'E-0001'), 'aiwf.yaml': settings });

const attempt = (project, ...commands) => {
  for (const command of commands) spawnSync('git', command.split(' '), { cwd: project.root });
};

/** `side` and `main` have each changed one file, in their own way. */
function diverged(project = plan()) {
  project.write('aiwf.yaml', '').write('file', 'base').commitAll().git('switch -qc side');
  project.write('file', 'side').commitAll('Side').git('switch -q main');
  return project.write('file', 'main').commitAll('Main');
}

describe('a verb refuses in the middle of', () => {
  test.for([
    ['a bisect', ['bisect start HEAD HEAD~2']],
    ['a `git am`', ['format-patch -1 side -o .git', 'am .git/0001-Side.patch']],
    ['a rebase', ['rebase --apply side']],
    ['a cherry-pick', ['cherry-pick side']],
    ['a cherry-pick', ['cherry-pick side main~1', 'commit -am Resolved']],
  ])('%s', async ([name, commands]) => {
    const project = diverged();
    attempt(project, ...commands);
    expect((await project.refusal('cancel G-0001')).stderr).toContain(`${name} is under way`);
  });

  const table = new TestProject(scratchFolder());
  attempt(table, 'init --ref-format=reftable');
  // Skipped where git is older than 2.45.
  test.runIf(table.has('.git/reftable'))('a cherry-pick, where refs are no files', async () => {
    await diverged(table).ok('add gap --title Before');
    attempt(table, 'cherry-pick side');
    expect((await table.refusal('add gap --title During')).stderr).toContain('a cherry-pick is under way');
  });
});

test('the message that git prepared for a squash is still there after a verb', async () => {
  const project = diverged();
  project.git('merge --squash -X theirs side');
  const prepared = project.read('.git/SQUASH_MSG');
  await project.ok('cancel G-0001');
  expect([project.read('.git/SQUASH_MSG'), project.uncommitted()]).toEqual([prepared, 'M  file']);
  expect(project.subjects()[0]).toBe('aiwf cancel G-0001 -> wontfix');
});

test.for([
  ['commit-msg', 'grep -v ^aiwf-entity "$1" >.git/new; mv .git/new "$1"'],
  ['post-commit', 'rm "$0"; git commit -q --amend -m Tidy'],
])('a commit whose trailers the %s hook removes is taken back', async ([hook, script]) => {
  const project = plan().hook(hook, script);
  expect(await project.refusal('cancel G-0001')).toEqual({
    exit: 3,
    stderr: expect.stringContaining('took the trailer'),
  });
});

test('a hook may add to the message', async () => {
  const project = plan().hook('commit-msg', 'echo "Change-Id: 1" >>"$1"');
  expect(await project.ok('cancel G-0001', 'history G-0001')).toContain('aiwf cancel');
});

describe('commit.subject', () => {
  const PATTERN = "commit: { subject: 'chore(plan): {subject}' }";

  test('gives a message that a linter passes, and that history and undo still read, in another clone too', async () => {
    const project = plan(PATTERN);
    const reason = 'The ferry left early again, with aiwf-verb: add on its side. '.repeat(6).trim();
    await project.ok(['retitle', 'G-0001', 'Long '.repeat(16).trim()]);
    expect(project.subjects()[0]).toMatch(/^chore\(plan\): aiwf retitle G-0001 -> "Long [^"]+…$/);
    await project.ok(['promote', 'G-0001', 'wontfix', '--force', '--reason', reason]);
    expect(project.git('log --format=%B')).not.toMatch(/.{101}/);
    expect((await project.json('history G-0001')).result.events.at(-1)).toMatchObject({
      verb: 'promote',
      force: reason,
    });

    const clone = project.clone();
    clone.git('remote remove origin');
    await clone.ok('undo');
    expect([clone.head(), await clone.errors()]).toEqual([project.git('rev-parse HEAD~'), []]);
  });

  test('must say where the subject goes', async () => {
    expect((await plan('commit: { subject: chore }').run('check')).stderr).toContain('holds {subject} once');
  });
});

describe('after a hook has reformatted the files', () => {
  const FORMATTER =
    'git diff --cached --name-only --diff-filter=d | while read -r f; do echo Tidy. >>"$f"; git add "$f"; done';

  test.for(['cancel G-0001', 'stash add Idea', 'retitle E-0001 Other'])(
    '%s, undo and redo leave a clean tree',
    async (verb) => {
      const project = plan().hook('pre-commit', FORMATTER);
      for (const command of [verb, 'undo', 'redo']) {
        await project.ok(command);
        expect([command, project.uncommitted()]).toEqual([command, '']);
      }
    },
  );

  test('undo still gives back the edit that the verb carried', async () => {
    const project = plan().hook('pre-commit', FORMATTER);
    const edited = `${project.read(GAP)}Mine.\n`;
    await project.write(GAP, edited).ok('cancel G-0001', 'undo');
    expect(project.read(GAP)).toBe(edited);
  });
});

test('a verb says when it commits an edit of yours, unless that is what it is for', async () => {
  const project = plan();
  const edit = (path) => project.write(path, `${project.read(path)}Mine.\n`);
  expect((await edit(GAP).run('edit-body G-0001')).stderr).toBe('');
  expect((await edit(GAP).run('retitle E-0001 Other')).stderr).toBe('');
  expect((await project.run('retitle G-0001 Late')).stderr).toMatch(/G-0001-late\.md.*your uncommitted edit/);
});

test("ideas, and the roadmap of a team that uses Prettier, are written in Prettier's form", async () => {
  const project = plan().write('.prettierrc', '{}');
  const { id } = (await project.json('stash add Idea')).result.entry;
  const path = `.aiwf/stash/${id}.md`;
  expect(project.read(path)).toMatch(/\n---\n\nIdea\n$/);
  await project.ok(`stash edit ${id} --text Other`, 'retitle M-0001 船|x', 'render roadmap --write');
  expect(project.read(path)).toMatch(/\n---\n\nOther\n$/);
  expect(project.read('ROADMAP.md').split('\n').slice(-4)).toEqual([
    '| Milestone | Title | Status |',
    '| --------- | ----- | ------ |',
    '| M-0001    | 船\\|x | draft  |',
    '',
  ]);
});
