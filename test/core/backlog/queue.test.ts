import { beforeAll, describe, expect, test } from 'vitest';
import {
  changedFiles,
  criteria,
  decision,
  epic,
  fields,
  gap,
  link,
  milestone,
  queued,
  shipment,
  shown,
  statuses,
} from '../../support/plan.ts';
import { TestProject } from '../../support/project.ts';

describe('the queue', () => {
  let project: TestProject;
  beforeAll(() => {
    project = TestProject.create({
      'aiwf.yaml': 'fields:\n  points: {type: int}\n',
      ...epic('E-0001'),
      ...milestone('M-0001', 'E-0001', 'in_progress', criteria('met', 'open')),
      ...milestone('M-0002', 'E-0001', 'draft', 'depends_on: [M-0001]'),
      ...milestone('M-0003', 'E-0001', 'done'),
      ...gap('G-0001', 'priority: low'),
      ...gap('G-0002', 'priority: urgent'),
      ...gap('G-0003'),
      ...gap('G-0004'),
      ...gap('G-0005', '', 'wontfix'),
      ...fields('M-0001', 'priority: high\nlabels: [till, tax]\npoints: 13'),
      ...fields('G-0001', 'labels: [till]\npoints: 2\nassignee: dev'),
      ...fields('G-0004', 'blocked: No hardware'),
      ...shipment('S-0001', 'queued', 'G-0002'),
    });
  });

  test.each([
    ['', 'G-0002 M-0001 G-0003 G-0001'],
    ['--all', 'G-0002 M-0001 G-0003 G-0004 M-0002 G-0001'],
    ['--kind gap', 'G-0002 G-0003 G-0001'],
    ['--status draft,in_progress --all', 'M-0001 M-0002'],
    ['--parent e-1', 'M-0001'],
    ['--where labels=till', 'M-0001 G-0001'],
    ['--where labels=till --where assignee!=dev', 'M-0001'],
    ['--where points=', 'G-0002 G-0003'],
    ['--sort id', 'G-0001 G-0002 G-0003 M-0001'],
    ['--sort points', 'G-0001 M-0001 G-0002 G-0003'],
    ['--sort=-points', 'M-0001 G-0001 G-0002 G-0003'],
    ['--offset 1 --limit 2', 'M-0001 G-0003'],
  ])('queue %s lists %s', async (flags, ids) => {
    expect((await queued(project, flags)).join(' ')).toBe(ids);
  });

  test.each([
    ['priority', { urgent: 1, high: 1, low: 1, '': 1 }],
    ['labels', { tax: 1, till: 2, '': 2 }],
    ['shipment', { 'S-0001': 1, '': 3 }],
  ])('groups by %s come in order, with the rest last', async (key, counts) => {
    const { groups } = (await project.json(`queue --group-by ${key}`)).result;
    expect(groups.map(({ label, count }) => [label, count])).toEqual(Object.entries(counts));
  });

  test('a compact page still counts everything, and says what blocks', async () => {
    expect((await project.json('queue --all --compact --offset 4 --limit 1')).result).toEqual({
      items: [{ id: 'M-0002', kind: 'milestone', title: 'Step M-0002', status: 'draft', blocked_by: ['M-0001'] }],
      total_count: 6,
      blocked_count: 2,
    });
  });

  test('the text has only the columns that say something', async () => {
    expect(await project.ok('queue --all --group-by parent --sort points --where assignee=')).toMatchInlineSnapshot(`
      "ID      STATUS       PRIORITY  SHIPMENT  POINTS  TITLE

      E-0001 (2)
      M-0001  in_progress  high                13      Step M-0001
      M-0002  draft                                    Step M-0002
        ↳ waits for M-0001

      No parent (3)
      G-0002  open         urgent    S-0001            Gap G-0002
      G-0003  open                                     Gap G-0003
      G-0004  open                                     Gap G-0004
        ↳ is blocked: No hardware

      3 ready · 2 blocked
      "
    `);
    expect(await project.ok('queue --status draft')).toBe('0 ready · 1 blocked (--all lists them)\n');
    expect(await project.ok('queue --where labels=none')).toContain('No open milestone or gap');
  });

  test.each([
    ['queue --where pionts=1', "Did you mean 'points'"],
    ['queue --where priority=soon', "'soon' is not a known value of priority"],
    ['queue --where points', 'takes key=value'],
    ['queue --sort size', "'size' is not a known key to sort by"],
    ['queue --parent G-0001', 'is a gap, not an epic'],
    ['queue move G-0001', 'say where it goes'],
    ['queue move G-0001 --top --after G-0002', 'only one of'],
    ['queue move G-0001 --after G-0001', 'beside itself'],
    ['queue move G-0001 --after G-0005', 'G-0005 is wontfix, so it is not in the queue'],
    ['queue move E-0001 --top', 'is an epic'],
    ['queue promote done M-0001 G-0001', 'criteria still open: AC-2'],
    ['promote E-0001 done', 'M-0001 (in_progress), M-0002 (draft)'],
    ['promote E-0001 done --cascade', 'M-0001 has open criteria (AC-2)'],
    ['promote M-0002 in_progress --cascade', 'only for an epic'],
  ])('%s is refused', async (command, cause) => {
    expect(await project.refusal(command)).toEqual({ exit: 2, stderr: expect.stringContaining(cause) });
  });

  test('an epic shows the roll-up of its milestones', async () => {
    const counts = { total: 3, done: 1, under_way: 1, blocked: 1, not_started: 0 };
    expect((await shown(project, 'E-0001')).roll_up).toEqual({ state: 'under_way', ...counts });
    expect(await project.ok('show E-0001')).toContain('Milestones: under way (1 of 3 done · 1 under way · 1 blocked)');
  });
});

test.each([
  ['not_started', ['cancelled']],
  ['not_started', ['draft', 'blocked']],
  ['under_way', ['done', 'draft']],
  ['blocked', ['done', 'blocked']],
  ['done', ['done', 'cancelled']],
])('an epic is %s when its milestones are %j', async (state, given) => {
  const milestones = given.map((status, index) => ({
    ...milestone(`M-000${index}`, 'E-0001', status.replace('blocked', 'draft')),
    ...(status === 'blocked' && fields(`M-000${index}`, 'blocked: Stuck')),
  }));
  const project = TestProject.create(Object.assign(epic('E-0001'), ...milestones));
  expect((await shown(project, 'E-0001')).roll_up.state).toBe(state);
});

test('a dependency blocks until it is finished, accepted or met, and passes from an epic to its milestones', async () => {
  const project = TestProject.create({
    ...epic('E-0001'),
    ...milestone('M-0001', 'E-0001', 'in_progress', criteria('met', 'open')),
    ...decision('D-0001'),
    ...decision('D-0002', 'accepted'),
    ...gap('G-0001'),
    ...gap('G-0002', '', 'wontfix'),
    ...link('E-0001', 'depends_on', 'D-0001'),
    ...link('E-0001', 'depends_on', 'M-0001'),
    ...Object.assign(
      ...['D-0001', 'D-0002', 'G-0002', 'G-0099', 'M-0001/AC-1', 'M-0001/AC-2', 'commit:abc1234'].map((end) =>
        link('G-0001', 'depends_on', end),
      ),
    ),
  });
  const { items } = (await project.json('queue --all')).result;
  expect(items.map(({ id, blocked_by }) => [id, blocked_by])).toEqual([
    ['G-0001', ['D-0001', 'G-0099', 'M-0001/AC-2']],
    ['M-0001', ['D-0001']],
  ]);
});

test('a file that cannot be read is named, since it may block something', async () => {
  const project = TestProject.create({
    ...gap('G-0001'),
    ...fields('G-0001', 'blocked: ['),
    ...shipment('S-0001', 'active', 'G-0001'),
  });
  expect((await project.run('queue')).stderr).toContain('.aiwf/fields/G-0001.yaml:1: error record-unreadable');
  expect((await project.refusal('shipment ship S-0001')).stderr).toContain('G-0001 may be blocked');
});

describe('queue move', () => {
  const GAPS = { ...gap('G-0001'), ...gap('G-0002'), ...gap('G-0003'), ...gap('G-0004', 'priority: low') };
  const order = async (project) => (await queued(project)).map((id) => id.at(-1)).join('');

  test('each move rewrites the file of that item alone', async () => {
    const project = TestProject.create(GAPS);
    for (const [id, where, expected] of [
      ['G-0004', '--after G-0001', '1423'],
      ['G-0003', '--before G-0004', '1342'],
      ['G-0002', '--top', '2134'],
      ['G-0004', '--before G-0002', '4213'],
      ['G-0004', '--after G-0003', '2134'],
    ]) {
      await project.ok(`queue move ${id} ${where}`);
      expect([await order(project), changedFiles(project)]).toEqual([expected, [`.aiwf/fields/${id}.yaml`]]);
    }
    expect(await project.ok('queue move G-0002 --top')).toBe('G-0002 is already first\n');
    expect(await project.ok('queue move G-0001 --before G-0003')).toBe('G-0001 is already before G-0003\n');
  });

  test('a rank outweighs any priority until it is unset', async () => {
    const project = TestProject.create(GAPS);
    await project.ok('queue move G-0001 --top', 'set G-0003 priority=urgent');
    expect(await order(project)).toBe('1324');
    await project.ok('set G-0001 --unset rank');
    expect(await order(project)).toBe('3124');
  });

  test.each([
    ['equal', '1000'],
    ['all but equal', '1000.0000001'],
  ])('neighbours with %s ranks make way', async (_, rank) => {
    const project = TestProject.create({
      ...GAPS,
      ...fields('G-0002', 'rank: 1000'),
      ...fields('G-0003', `rank: ${rank}`),
    });
    await project.ok('queue move G-0004 --after G-0002');
    expect([await order(project), changedFiles(project).length]).toEqual(['2431', 2]);
  });
});

describe('promoting several at once', () => {
  const PLAN = {
    ...epic('E-0001'),
    ...milestone('M-0001', 'E-0001', 'in_progress', criteria('open', 'open')),
    ...milestone('M-0002', 'E-0001', 'draft', 'depends_on: [M-0001]'),
    ...gap('G-0001'),
    ...gap('G-0002'),
  };

  test('each id is judged alone, and those that pass share a commit', async () => {
    const project = TestProject.create(PLAN);
    const { result } = await project.json('queue promote addressed g-1 M-0001 G-0099 G-0002 --by M-0001');

    expect(result.succeeded).toEqual(['G-0001', 'G-0002']);
    expect(result.failed).toEqual([
      { id: 'M-0001', reason: "'addressed' is not a status that M-0001 can have" },
      { id: 'G-0099', reason: 'no entity is named G-0099' },
    ]);
    expect(project.subjects()).toEqual(['aiwf queue promote G-0001, G-0002 -> addressed', 'Start the project']);
    expect(await project.run('queue promote addressed G-0001 M-0001')).toEqual({
      exit: 0,
      stdout: 'already addressed: G-0001\n',
      stderr: expect.stringContaining('M-0001 was left as it is'),
    });
    expect(await project.errors()).toEqual([]);
  });

  test('criteria of one milestone are met together, and a cascade then closes the epic', async () => {
    const project = TestProject.create(PLAN);
    await project.ok('queue promote met M-0001/AC-1 M-0001/AC-2', 'promote E-0001 done --cascade');

    expect(await statuses(project, 'E-0001', 'M-0001', 'M-0002')).toEqual(['done', 'done', 'done']);
    expect(project.subjects()[0]).toBe('aiwf promote E-0001 active -> done, with M-0001, M-0002');
    expect(await project.errors()).toEqual([]);
  });

  test('an agent gains nothing by promoting in bulk', async () => {
    const project = TestProject.create({ ...PLAN, ...epic('E-0002', 'proposed') });
    await project.ok('authorize E-0001 --to ai/builder');
    const agent = '--actor ai/builder --principal human/dev';

    expect((await project.refusal(`queue promote cancelled M-0002 E-0002 ${agent}`)).stderr).toContain('OUT_OF_SCOPE');
    expect((await project.refusal(`queue promote active E-0002 ${agent}`)).stderr).toContain('HUMAN_ONLY');
    await project.ok(`queue promote in_progress M-0002 ${agent}`);
    expect(await project.errors()).toEqual([]);
  });
});

test('a milestone does not inherit a dependency that is waiting for it', async () => {
  const project = TestProject.create({
    ...epic('E-0001'),
    ...milestone('M-0001', 'E-0001', 'draft'),
    ...milestone('M-0002', 'E-0001', 'draft'),
    ...gap('G-0001'),
    ...link('E-0001', 'depends_on', 'G-0001'),
    ...link('G-0001', 'depends_on', 'M-0001'),
  });
  expect(await queued(project, '')).toEqual(['M-0001']);
});
