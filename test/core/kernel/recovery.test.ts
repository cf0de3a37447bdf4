import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findProgram } from '../../../core/platform/programs/find-program.ts';
import { usePath } from '../../support/path.ts';
import { epic, milestone } from '../../support/plan.ts';
import { TestProject } from '../../support/project.ts';

const EPIC = 'work/epics/E-0001-epic/epic.md';

/** Runs a verb whose whole process group is killed from inside a git hook. */
async function killedIn(hook, condition = 'true') {
  const project = TestProject.create({ ...epic('E-0001'), ...milestone('M-0001', 'E-0001'), 'mine.txt': '' });
  project
    .write(EPIC, `${project.read(EPIC)}Typed by hand.\n`)
    .write('mine.txt', 'Staged')
    .git('add mine.txt');
  const before = project.uncommitted();
  project.hook(hook, `if ${condition}; then rm "$0"; kill -9 0; fi`);
  expect((await project.spawn('retitle E-0001 Payments', { detached: true })).exit).toBeNull();
  return { project, before };
}

describe('after kill -9', () => {
  test('before the commit, the next reader puts everything back', async () => {
    const { project, before } = await killedIn('pre-commit');
    expect(await project.ok('list --kind epic')).toContain('Epic E-0001');
    expect([project.uncommitted(), project.read(EPIC)]).toEqual([before, expect.stringContaining('Typed by hand.')]);
  });

  test("while git holds the branch, the next verb clears git's lock files too", async () => {
    const { project, before } = await killedIn('reference-transaction', '[ "$1" = prepared ]');
    expect(project.has('.git/refs/heads/main.lock')).toBe(true);
    await project.ok('add gap --title Next');
    expect([project.subjects().length, project.uncommitted()]).toEqual([2, before]);
  });

  test('after the commit, the next reader keeps it whole', async () => {
    const { project } = await killedIn('post-commit');
    expect(await project.ok('list --kind epic')).toContain('Payments');
    expect(project.uncommitted()).toBe('M  mine.txt');
  });

  test('an edit that was made since is kept', async () => {
    const { project } = await killedIn('pre-commit');
    project.write('work/epics/E-0001-payments/epic.md', 'Rewritten since');
    await project.ok('status');
    expect(project.read(EPIC)).toBe('Rewritten since');
  });
});

test('a journal that a power cut left empty stops nothing', async () => {
  const project = TestProject.create().write('.git/aiwf/journal', '');
  await project.ok('add gap --title Next');
  expect(project.has('.git/aiwf/journal')).toBe(false);
});

test('writers in two worktrees take turns, and get distinct ids', async () => {
  const main = TestProject.create();
  const { id: idea } = (await main.json('stash add Idea')).result.entry;
  const sides = [main, main.addWorktree('topic')];
  const commands = ['add gap --title One', 'add gap --title Two', `stash harvest ${idea}`, `stash harvest ${idea}`];
  const outcomes = await Promise.all(sides.flatMap((side) => commands.map((command) => side.spawn(command))));

  expect(outcomes.map(({ exit }) => exit).sort()).toEqual([0, 0, 0, 0, 0, 0, 2, 2]);
  const lists = await Promise.all(sides.map((side) => side.json('list --kind gap')));
  expect(new Set(lists.flatMap(({ result }) => result.map(({ id }) => id))).size).toBe(6);
  expect(sides.map((side) => side.uncommitted())).toEqual(['', '']);
});

test("a kill just as git starts to mend the index leaves the user's staged work staged", async () => {
  const project = TestProject.create({ ...epic('E-0001'), ...milestone('M-0001', 'E-0001') });
  project.write('mine.txt', 'Staged').git('add mine.txt');
  // Git then finds its input closed before anything was written to it.
  const killer = `case "$*" in *' reset '*) read -r pid <.git/pid; rm .git/pid; kill -9 $pid; exec </dev/null;; esac`;
  usePath({ git: `[ ! -f .git/pid ] || ${killer}\nexec '${findProgram('git', '/')}' "$@"` });
  const verb = project.spawn('retitle E-0001 Payments');
  project.write('.git/pid', `${verb.child.pid}\n`);
  expect((await verb).exit).toBeNull();
  await project.ok('add gap --title Next');
  expect([project.subjects().length, project.uncommitted()]).toEqual([3, 'A  mine.txt']);
});

describe("git's lock on the index, after a kill", () => {
  /** As when a sandbox ends, and takes with it the git that was writing the user's index. */
  async function killedWhileStaging() {
    const project = TestProject.create(epic('E-0001'));
    const killer = `case "$GIT_INDEX_FILE$*" in /*) ;; *update-index*) read -r pid <.git/pid; rm .git/pid; : >.git/index.lock; kill -9 $pid; exit 1;; esac`;
    usePath({ git: `[ ! -f .git/pid ] || ${killer}\nexec '${findProgram('git', '/')}' "$@"` });
    const verb = project.spawn('retitle E-0001 Payments');
    project.write('.git/pid', `${verb.child.pid}\n`);
    expect([(await verb).exit, project.has('.git/index.lock')]).toEqual([null, true]);
    return project;
  }

  test('is removed if our own git left it', async () => {
    const project = await killedWhileStaging();
    await project.ok('add gap --title Next');
    expect([project.subjects().length, project.uncommitted()]).toEqual([2, '']);
  });

  test('stays if it was taken later', async () => {
    const project = await killedWhileStaging();
    const later = new Date(Date.now() + 5000);
    utimesSync(join(project.root, '.git/index.lock'), later, later);
    expect((await project.json('add gap --title Next')).error.error_code).toBe('SYSTEM.GIT.INDEX_LOCKED');
    expect(project.has('.git/index.lock')).toBe(true);
  });
});
