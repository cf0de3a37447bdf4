import { rmSync, utimesSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { fields, gap, queued, shown } from '../../support/plan.ts';
import { TestProject } from '../../support/project.ts';
import { asAgent, claimedWorktree, holders, smallPlan, teamOf } from '../../support/team.ts';

const next = async (project, flags = '') => (await project.json(`claim --next ${flags}`)).result.id;

describe('claim', () => {
  test('sets the assignee and starts a draft in one commit, and the holder may repeat it', async () => {
    const project = smallPlan();
    await project.ok('claim m-1', 'claim M-0001');

    expect(project.subjects()).toEqual(['aiwf claim M-0001 for human/dev', 'Start the project']);
    expect(await shown(project, 'M-0001')).toMatchObject({ status: 'in_progress', fields: { assignee: 'human/dev' } });
    expect((await project.json('claims')).result.claims).toMatchObject([
      { id: 'M-0001', actor: 'human/dev', branch: 'main', worktree: project.root, state: 'active' },
    ]);
    expect(await project.errors()).toEqual([]);
  });

  test('--next takes ready, free items in the order of the queue, and then answers null', async () => {
    const project = smallPlan(fields('G-0001', 'assignee: kim'));
    const taken = [await next(project, '--kind milestone'), await next(project), await next(project)];

    expect(taken).toEqual(['M-0001', 'G-0002', null]);
    expect((await project.refusal('claim G-0001')).stderr).toContain('assigned to kim');
  });

  test('racers for worktrees never get the same item, and the main checkout stays clean', async () => {
    const project = smallPlan();
    const head = project.head();
    const ids = await Promise.all([1, 2, 3, 4].map(() => next(project, '--worktree')));

    expect(ids.sort()).toEqual(['G-0001', 'G-0002', 'M-0001', null]);
    expect([project.head(), project.uncommitted()]).toEqual([head, '']);
    expect(project.git('branch --format=%(refname:short)')).toContain('milestone/M-0001-step');
  });

  test('an agent takes only what is in its scopes, and the environment can name it', async () => {
    const project = smallPlan();
    await project.ok('authorize E-0001 --to ai/builder');
    const env = { AIWF_ACTOR: 'ai/builder', AIWF_PRINCIPAL: 'human/dev' };
    const ids = [await project.json('claim --next --worktree', { env }), await project.json('claim --next', { env })];

    expect(ids.map(({ result }) => result.id)).toEqual(['M-0001', null]);
    expect(await holders(project)).toEqual(['M-0001 ai/builder']);
    expect((await project.refusal(`claim G-0001 --worktree ${asAgent()}`)).stderr).toContain('outside the scopes');
    expect((await project.run('add gap --title Mine --actor human/dev', { env })).exit).toBe(0);
  });

  test.each([
    'claim M-0001',
    'claim M-0001 --worktree',
    'promote M-0001/AC-1 met',
    'cancel M-0001',
    'queue promote in_progress M-0001',
  ])('the same name in another worktree is refused: %s', async (command) => {
    const project = smallPlan();
    const there = await claimedWorktree(project, 'M-0001');

    expect(await project.refusal(command)).toEqual({
      exit: 2,
      stderr: expect.stringContaining(`human/dev in ${there.root}`),
    });
  });

  test('the holder moves its item on, and a human can override', async () => {
    const project = smallPlan();
    await project.ok('authorize E-0001 --to ai/builder');
    const there = await claimedWorktree(project, 'M-0001 --for ai/builder');
    await there.ok(`promote M-0001/AC-1 met ${asAgent()}`);

    expect((await there.refusal('promote M-0001/AC-2 met')).exit).toBe(2);
    await there.ok("promote M-0001/AC-2 met --force --reason 'Seen'", "claim M-0001 --force --reason 'Mine now'");
    expect(await holders(project)).toEqual(['M-0001 human/dev']);
  });

  test('what was started elsewhere without a claim is not free, but can be taken up on its own branch', async () => {
    const project = smallPlan();
    const there = project.addWorktree('milestone/M-0001-by-hand');
    await there.ok('promote M-0001 in_progress');

    expect(await next(project, '--kind milestone')).toBeNull();
    expect((await project.refusal('claim M-0001')).stderr).toContain('in_progress on milestone/M-0001-by-hand');
    expect((await claimedWorktree(project, 'M-0001')).root).toBe(there.root);
  });

  test('a refused commit leaves no claim, branch or worktree', async () => {
    const project = smallPlan().hook('commit-msg', 'exit 1');
    await project.refusal('claim M-0001 --worktree');

    expect(await holders(project)).toEqual([]);
    expect([project.git('branch'), project.has('.claude')]).toEqual(['* main', false]);
  });

  test.each([
    ['before', 'pre-commit', 'exit 1', []],
    ['after', 'post-commit', '', ['M-0001 human/dev']],
  ])('killed %s its commit, it is absent or whole', async (_, hook, then, held) => {
    const project = smallPlan().hook(hook, `kill -9 $(cat "$(git rev-parse --git-common-dir)/victim")\n${then}`);
    const claiming = project.spawn('claim M-0001 --worktree');
    project.write('.git/victim', `${claiming.child.pid}`);
    await claiming;
    rmSync(project.path(`.git/hooks/${hook}`));

    expect(await holders(project)).toEqual(held);
    expect(await next(project, '--kind milestone --worktree')).toBe(held.length > 0 ? null : 'M-0001');
    expect(new TestProject(project.path('.claude/worktrees/milestone/M-0001-step')).subjects()).toHaveLength(2);
  });

  test('a dry run takes nothing', async () => {
    const project = smallPlan();

    expect(await next(project, '--worktree --dry-run')).toBe('G-0001');
    expect([await holders(project), project.subjects().length]).toEqual([[], 1]);
  });
});

describe('a claim', () => {
  test('never lapses: it goes idle, and then abandoned', async () => {
    const project = smallPlan();
    const there = await claimedWorktree(project, 'G-0001');
    const state = async () => (await project.json('claims')).result.claims[0].state;
    const later = Date.now() + 3 * 3_600_000;
    vi.useFakeTimers({ toFake: ['Date'], now: later });
    try {
      expect(await state()).toBe('idle');
      utimesSync(there.write('notes.txt', '').path('notes.txt'), later / 1000, later / 1000);
      expect(await state()).toBe('active');
    } finally {
      vi.useRealTimers();
    }
    rmSync(there.root, { recursive: true });

    expect(await state()).toBe('abandoned');
    expect(await next(project, '--kind gap')).toBe('G-0002');
    expect((await claimedWorktree(project, 'G-0001')).subjects()[0]).toBe('aiwf claim G-0001 for human/dev');
  });

  test('ends when the item is finished on the trunk, and not before', async () => {
    const project = smallPlan();
    const there = await claimedWorktree(project, 'G-0001');
    await there.ok('cancel G-0001');

    expect([await holders(project), await holders(there)]).toEqual([['G-0001 human/dev'], ['G-0001 human/dev']]);
    project.git('merge -q patch/G-0001-gap');
    expect(await holders(there)).toEqual([]);
  });

  test('goes with undo and comes back with redo, unless someone else has taken the item', async () => {
    const project = smallPlan();
    await project.ok('claim M-0001', 'undo');
    expect(await holders(project)).toEqual([]);
    await project.ok('redo');
    expect(await holders(project)).toEqual(['M-0001 human/dev']);

    await project.ok('undo');
    await claimedWorktree(project, 'M-0001 --for ai/builder');
    expect((await project.refusal('redo')).stderr).toContain('held by ai/builder');
  });

  test('is released by its holder or a human, and the next holder finds the work', async () => {
    const project = smallPlan();
    await project.ok('authorize E-0001 --to ai/builder', 'authorize E-0001 --to ai/other');
    const there = await claimedWorktree(project, `M-0001 ${asAgent()}`);
    await there.ok(`promote M-0001/AC-1 met ${asAgent()}`);

    expect((await there.refusal(`release M-0001 ${asAgent('other')}`)).stderr).toContain('Only a human');
    await project.ok('release M-0001');
    expect(await queued(project)).toContain('M-0001');
    expect((await claimedWorktree(project, `--next ${asAgent('other')}`)).root).toBe(there.root);
    expect(await shown(there, 'M-0001')).toMatchObject({
      fields: { assignee: 'ai/other' },
      acs: [{ status: 'met' }, {}],
    });
    await there.ok(`release M-0001 ${asAgent('other')}`);
    expect([await holders(project), await there.errors()]).toEqual([[], []]);
  });

  test.each(['{"version": 1, "cla', '{"version": 2}', '{"version": 1, "ids": {}, "claims": [null]}'])(
    'in a damaged record stops claiming, is named by readers, and is not overwritten: %s',
    async (text) => {
      const project = smallPlan().write('.git/aiwf-team.json', text);

      for (const command of ['claim M-0001', 'claims', 'release M-0001'])
        expect(await project.refusal(command)).toEqual({ exit: 3, stderr: expect.stringContaining('aiwf-team.json') });
      for (const command of ['queue', 'status', 'show M-0001', 'cancel G-0001'])
        expect(await project.run(command)).toMatchObject({
          exit: 0,
          stderr: expect.stringContaining('aiwf-team.json'),
        });
      expect(project.read('.git/aiwf-team.json')).toBe(text);
    },
  );
});

describe('with team.remote', () => {
  test('clones that race never share an item or an id, and push nothing else', async () => {
    const { remote, clones } = teamOf(4);
    for (const clone of clones) clone.hook('pre-push', 'exit 1');
    const items = await Promise.all(clones.map((clone) => next(clone)));
    const added = await Promise.all(clones.map((clone) => clone.json('add gap --title Same')));

    expect(items.sort()).toEqual(['G-0001', 'G-0002', 'M-0001', null]);
    expect(added.map(({ metadata }) => metadata.entity_id).sort()).toEqual(['G-0003', 'G-0004', 'G-0005', 'G-0006']);
    expect(remote.git('for-each-ref --format=%(refname)')).toBe('refs/aiwf/team\nrefs/heads/main');
    expect(remote.subjects()).toHaveLength(1);
  });

  test('readers use what was last fetched', async () => {
    const {
      clones: [one, two],
    } = teamOf(2);
    await one.ok('claim M-0001');

    expect([await holders(two), await holders(two, '--fetch')]).toEqual([[], ['M-0001 human/dev']]);
    expect(await queued(two)).not.toContain('M-0001');
    expect((await two.refusal('promote M-0001 in_progress')).stderr).toContain('human/dev in another clone');
    await two.ok('release M-0001');
    expect(await holders(one, '--fetch')).toEqual([]);
  });

  test('out of reach, claim refuses and add warns; what was taken with --local is shared later', async () => {
    const {
      remote,
      clones: [one, two],
    } = teamOf(2);
    one.git('remote set-url origin /nowhere');

    expect(await one.refusal('claim G-0001')).toEqual({
      exit: 3,
      stderr: expect.stringContaining('cannot be reached'),
    });
    expect(await one.run('add gap --title Offline')).toMatchObject({
      exit: 0,
      stderr: expect.stringContaining('same id'),
    });
    await one.ok('claim G-0001 --local');
    one.git(['remote', 'set-url', 'origin', remote.root]);
    await one.ok('claim G-0001');
    expect(await holders(two, '--fetch')).toEqual(['G-0001 human/dev']);
  });

  test('what was taken with --local yields to a clone that told the remote first', async () => {
    const {
      clones: [one, two],
    } = teamOf(2);
    await one.ok('claim G-0001 --local --for ai/late');
    await two.ok('claim G-0001 --for ai/first');
    await one.ok('claim G-0002');
    expect(await holders(two, '--fetch')).toEqual(['G-0001 ai/first', 'G-0002 human/dev']);
  });

  test('a refused push takes nothing, and says what the remote said', async () => {
    const {
      remote,
      clones: [clone],
    } = teamOf(1);
    remote.write('hooks/pre-receive', '#!/bin/sh\necho only branches here >&2; exit 1', 0o755);

    expect((await clone.refusal('claim G-0001')).stderr).toContain('only branches here');
    expect(await holders(clone)).toEqual([]);
  });

  test('a damaged record on the remote is named and left alone, and a damaged copy is fetched again', async () => {
    const {
      remote,
      clones: [clone],
    } = teamOf(1);
    await clone.ok('claim G-0001');
    clone.write('.git/aiwf-team.json', 'torn');
    expect(await holders(clone, '--fetch')).toEqual(['G-0001 human/dev']);

    remote.git('update-ref refs/aiwf/team main');
    expect((await clone.refusal('claim G-0002')).stderr).toContain('refs/aiwf/team of origin');
    expect(await holders(clone)).toEqual(['G-0001 human/dev']);
  });
});

test('a claim leaves its new worktree clean, with the skills where git ignores them', async () => {
  const project = TestProject.create({ ...gap('G-0001'), ...gap('G-0002'), ...gap('G-0003') });
  const claimed = async (id) => new TestProject((await project.json(`claim ${id} --worktree`)).result.path);
  const bare = await claimed('G-0001');
  expect([bare.uncommitted(), bare.has('.claude/skills'), project.has('.git/hooks')]).toEqual(['', false, false]);

  await project.ok('update');
  expect((await claimed('G-0003')).uncommitted()).toBe('');

  project.commitAll();
  const equipped = await claimed('G-0002');
  expect([equipped.uncommitted(), equipped.has('.claude/skills/.aiwf-owned')]).toEqual(['', true]);
});
