import { expect, test } from 'vitest';
import { TestProject } from '../../support/project.ts';
import { smallPlan } from '../../support/team.ts';

test('a branch that only a remote has is checked out with its work, and tracks it', async () => {
  const origin = smallPlan();
  await origin.addWorktree('epic/E-0001').ok('cancel G-0001');
  const there = new TestProject((await origin.clone().json('worktree add epic/E-0001')).result.path);

  expect(there.subjects()[0]).toContain('cancel G-0001');
  expect(there.git('rev-parse --abbrev-ref @{upstream}')).toBe('origin/epic/E-0001');
});

test('a refusal names the cause and leaves nothing behind', async () => {
  const project = TestProject.empty().commitAll('Begin').write('aiwf.yaml', '');
  expect((await project.refusal('worktree add topic')).stderr).toContain('Commit aiwf.yaml in this checkout');

  project.commitAll().hook('post-checkout', 'echo not today >&2; exit 1');
  expect((await project.refusal('worktree add topic')).stderr).toContain('not today');
  expect([project.has('.claude'), project.git('branch')]).toEqual([false, '* main']);
});
