import { expect, test } from 'vitest';
import { queued, shown } from '../../support/plan.ts';
import { scratchFolder, TestProject } from '../../support/project.ts';
import { claimedWorktree, smallPlan } from '../../support/team.ts';

const elsewhere = async (project) =>
  (await project.json('status')).result.elsewhere.map(({ id, status, branch }) => `${id} ${status} ${branch}`);

test('the main checkout sees progress in a worktree, and keeps its own truth', async () => {
  const project = smallPlan();
  const there = await claimedWorktree(project, 'M-0001');
  await there.ok('promote M-0001/AC-1 met');

  expect(await shown(project, 'M-0001')).toMatchObject({
    status: 'draft',
    claim: { actor: 'human/dev' },
    elsewhere: [{ status: 'in_progress', worktree: there.root, held_by: 'human/dev', acs: [{ status: 'met' }, {}] }],
  });
  expect(await project.ok('status')).toMatch(
    /Claims\n {2}M-0001 .*\n.*in_progress on milestone\/M-0001-step, ACs 1\/2/,
  );
  expect((await project.run('status', { columns: 100 })).stdout).toContain('↳ in_progress on milestone/M-0001-step');
  expect((await project.run('set M-0001 labels=till')).stderr).toContain('M-0001 is in_progress on milestone/');
  expect(await queued(there)).toContain('M-0001');
});

test('the queue leaves out what is finished elsewhere, and what depends on it still waits', async () => {
  const project = smallPlan();
  await project
    .addWorktree('work')
    .ok('promote M-0001 in_progress', 'promote M-0001/AC-1 met', 'promote M-0001/AC-2 met', 'promote M-0001 done');

  expect(await queued(project)).toEqual(['G-0001', 'G-0002']);
  expect(await project.ok('queue --all')).toMatch(/↳ is done on work\n.*\n.*waits for M-0001/);
  expect(await project.ok('status')).not.toContain('on work');
});

test('an uncommitted edit in a worktree shows at once, and goes when it is taken back', async () => {
  const project = smallPlan();
  const [there, path] = [project.addWorktree('work'), 'work/gaps/G-0001-gap.md'];
  // Until its files have settled, a worktree is asked afresh each time.
  await expect.poll(() => Date.now()).toBeGreaterThan(Date.now() + 30);
  expect(await elsewhere(project)).toEqual([]);

  there.write(path, there.read(path).replace('open', 'wontfix'));
  expect([await queued(project), await elsewhere(project)]).toEqual([['G-0002', 'M-0001'], ['G-0001 wontfix work']]);
  there.git('checkout .');
  expect(await elsewhere(project)).toEqual([]);
});

test('a branch that is merely old says nothing, even once it has merged ours', async () => {
  const project = smallPlan();
  await project.ok('promote M-0001 in_progress');
  const there = project.addWorktree('old').commitAll();
  await project.ok("promote M-0001 draft --force --reason 'Not yet'");
  expect(await elsewhere(project)).toEqual([]);

  await project.ok('cancel G-0001');
  there.git('merge -q --no-edit main');
  await project.ok("promote G-0001 open --force --reason 'Back'");
  expect(await elsewhere(project)).toEqual([]);
});

test('what only a remote branch has can be shown, listed and found', async () => {
  const origin = smallPlan();
  origin.git('switch -q -c topic');
  await origin.ok(
    "add gap --title 'Ferries run late'",
    "section set G-0003 'Why it matters' 'Commuters wait'",
    "stash add 'Try hydrofoils'",
  );
  origin.git('switch -q main');
  const project = origin.clone();

  expect(await shown(project, 'g-3')).toMatchObject({
    branch: 'origin/topic',
    body: { why_it_matters: 'Commuters wait' },
  });
  expect(await project.ok('history G-0003')).toMatch(/only on origin\/topic\n.*aiwf add/);
  expect(await project.ok('list --kind gap')).not.toContain('G-0003');
  expect(await project.ok('list --kind gap --everywhere')).toMatch(/G-0003.*origin\/topic/);
  expect(await project.ok('stash list --everywhere')).toContain('(on origin/topic) Try hydrofoils');
  expect((await project.json('search commuters')).result.hits).toEqual([]);
  expect((await project.json('search commuters --everywhere')).result.hits).toMatchObject([
    { id: 'G-0003', branch: 'origin/topic' },
  ]);
  expect((await project.refusal('cancel G-0003')).exit).toBe(2);
});

test('a squashed branch has nothing new', async () => {
  const project = smallPlan();
  await project.addWorktree('work').ok('cancel G-0001', 'add gap --title More');
  expect(await elsewhere(project)).toEqual(['G-0001 wontfix work', 'G-0003 open work']);

  project.git('merge -q --squash work');
  expect(await elsewhere(project.commitAll('Squash'))).toEqual([]);
});

test('a partial clone that is offline answers with what it has', async () => {
  const origin = smallPlan();
  await origin.addWorktree('topic').ok('cancel G-0001');
  origin.git('config uploadpack.allowFilter true');
  const project = new TestProject(scratchFolder());
  project.git(['clone', '-q', '--filter=blob:none', `file://${origin.root}`, '.']);
  project.git('remote set-url origin /nowhere');

  expect(await queued(project)).toContain('G-0001');
  await project.ok('status', 'cancel G-0002');
});
