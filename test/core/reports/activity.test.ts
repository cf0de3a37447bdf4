import { expect, test } from 'vitest';
import { loadProject } from '../../../core/model/project/load.ts';
import { recentCodeCommits } from '../../../core/reports/activity/code-commits.ts';
import { commitChange } from '../../../core/reports/activity/commit-change.ts';
import { activity } from '../../../core/reports/activity/log.ts';
import { burnUp, weekly } from '../../../core/reports/activity/trends.ts';
import { epic, gap, milestone } from '../../support/plan.ts';
import { TestProject } from '../../support/project.ts';

test('activity has the commits of every worktree, a page at a time', async () => {
  const project = TestProject.create({ ...gap('G-0001'), ...gap('G-0002') });
  await project.addWorktree('side').ok("cancel G-0002 --reason 'Not now'");
  await project.ok('set G-0001 sprint=3');
  const loaded = await loadProject(project.root);
  const { entries, hasMore } = await activity(loaded, { limit: 3 });
  expect(hasMore).toBe(false);
  expect(entries).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ verb: 'cancel', ids: ['G-0002'], branch: 'side', body: 'Not now' }),
      expect.objectContaining({ verb: 'set', ids: ['G-0001'], branch: undefined, actor: 'human/dev' }),
      expect.objectContaining({ verb: '', subject: 'Start the project', actor: project.git('log -1 --format=%an') }),
    ]),
  );
  expect(await activity(loaded, { limit: 2 })).toMatchObject({ entries: { length: 2 }, hasMore: true });
  expect(await activity(await loadProject(TestProject.empty().root), { limit: 2 })).toEqual({
    entries: [],
    hasMore: false,
  });
});

test('a commit is summed up by entity, and has its diff', async () => {
  const project = TestProject.create(gap('G-0001'));
  const after = async (command) => {
    await project.ok(command);
    return commitChange(await loadProject(project.root), project.head());
  };
  expect((await after('set G-0001 assignee=dev')).summary).toEqual(['G-0001: assignee → dev']);
  expect(await after('cancel G-0001')).toEqual({
    summary: ['G-0001: status open → wontfix'],
    diff: expect.stringContaining('\n-status: open\n+status: wontfix\n'),
    truncated: false,
  });
  expect((await after('archive --apply')).summary).toEqual(['G-0001: archived']);
  expect((await after('comment G-0001 Gone')).diff).toBe('');
});

test('the commits that could have mended a gap are those that touched code', async () => {
  const project = TestProject.create(gap('G-0001'));
  project.write('src/till.ts', 'mended').commitAll('Mend the till');
  project.write('work/gaps/G-0001-gap.md', `${project.read('work/gaps/G-0001-gap.md')}More.\n`).commitAll();
  await project.ok('stash add Mugs', 'render roadmap --write');
  expect(await recentCodeCommits(await loadProject(project.root))).toMatchObject([{ subject: 'Mend the till' }]);
});

test('trends count what was finished, not what was given up or came finished', async () => {
  const { root } = TestProject.create({
    ...epic('E-0001'),
    ...milestone('M-0001', 'E-0001', 'done'),
    ...milestone('M-0002', 'E-0001', 'cancelled'),
    ...milestone('M-0003', 'E-0001'),
    ...gap('G-0001', '', 'addressed'),
  });
  // The 1st of June 2026 is a Monday.
  const june = (day) => new Date(2026, 5, day, 12).getTime();
  const dates = new Map([
    ['M-0001', { created: june(1), closed: june(9) }],
    ['M-0002', { created: june(1), closed: june(16) }],
    ['M-0003', { created: june(10) }],
    ['G-0001', { created: june(10) }],
  ]);
  const project = await loadProject(root);
  expect(weekly({ project, dates }, 3, june(21))).toMatchObject({ finished: [0, 1, 0], open: [2, 2, 1] });
  expect(burnUp({ project, dates }, project.ofKind('epic')[0], 3, june(21))).toMatchObject({
    done: [0, 1, 1],
    scope: [2, 3, 2],
  });
});
