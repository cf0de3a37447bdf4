import { beforeEach, describe, expect, test, vi } from 'vitest';
import { runVerb } from '../../../core/dispatch.ts';
import { entityFile, TestProject } from '../../support/project.ts';

const PLAN = {
  'work/epics/E-0001-loans/epic.md': entityFile('E-0001', 'Loans', 'active'),
  'work/epics/E-0001-loans/M-0001-desk.md': entityFile('M-0001', 'Desk', 'in_progress', 'parent: E-0001'),
  'work/gaps/G-0001-tax.md': entityFile('G-0001', 'Tax', 'open'),
  'work/gaps/G-0002-fees.md': entityFile('G-0002', 'Fees', 'open'),
};

let project: TestProject;

beforeEach(() => {
  project = TestProject.create(PLAN);
});

const told = ({ action, id = '-', from = '', to = '' }) => `${action} ${id} ${to && `${from}>${to}`}`.trim();
const events = async (flags = '') => (await project.json(`events ${flags}`)).result.events;
const news = async (flags = '--consumer chat') => (await events(flags)).map(told);
const ackAll = async () => project.ok(`events ack chat ${(await events('--consumer chat')).at(-1).commit}`);

describe('events', () => {
  test('tell of each item in a change, with the statuses that it went between', async () => {
    await project.ok('add ac M-0001 --title Lends', 'promote M-0001/AC-1 met', 'cancel G-0001');
    await project.ok('promote E-0001 done --cascade', "comment G-0002 'A private remark'");
    expect(await news('')).toEqual([
      'add M-0001/AC-1 >open',
      'promote M-0001/AC-1 open>met',
      'cancel G-0001 open>wontfix',
      'promote E-0001 active>done',
      'promote M-0001 in_progress>done',
      'comment G-0002',
    ]);
    expect(await events('--since HEAD~1')).toEqual([
      {
        ...{ commit: project.head(), time: expect.stringMatching(/^20\d\d-/), actor: 'human/dev' },
        ...{ action: 'comment', id: 'G-0002', kind: 'gap', title: 'Fees' },
      },
    ]);
    expect(await project.ok('events')).toMatch(/human\/dev +cancel +G-0001 +open → wontfix +Tax$/m);
  });

  test('name a shipment, and what it closed and archived', async () => {
    await project.ok('shipment create --title Autumn --items G-0001', 'shipment claim S-0001', 'shipment ship S-0001');
    expect(await news('--since HEAD~1')).toEqual([
      'shipment-ship S-0001 active>shipped',
      'shipment-ship G-0001 open>addressed',
    ]);
  });

  test('are none in a repository without commits', async () => {
    expect((await TestProject.empty().json('events --consumer chat')).result.events).toEqual([]);
  });

  test.each([
    ['events --since nowhere', 'no commit is named nowhere'],
    ['events ack chat nowhere', 'no commit is named nowhere'],
    ['events --consumer ../up', 'cannot name a consumer'],
  ])('refuse `%s`', async (command, message) => {
    expect((await project.refusal(command)).stderr).toContain(message);
  });
});

describe('a consumer', () => {
  test('gets what it has not acknowledged, equal acts too, and moves no other', async () => {
    await project.ok('set-priority G-0001 high', 'set-priority G-0001 low', 'set-priority G-0001 high');
    const { result } = await project.json('events --consumer chat --limit 2');
    expect(result.more).toBe(true);
    await project.ok(`events ack chat ${result.events[1].commit}`);
    expect(await events('--consumer chat')).toMatchObject([{ commit: project.head() }]);
    expect(await news('--consumer Chat')).toHaveLength(3);
  });

  describe('that has seen a branch, while the trunk went on', () => {
    beforeEach(async () => {
      await project.ok('set-priority G-0002 low');
      project.git('switch -q -c topic HEAD~1');
      await project.ok('cancel G-0001', 'promote M-0001 done');
      await ackAll();
      await project.ok('retitle M-0001 Counter');
    });

    test.each([
      ['rebase', ['rebase -q main']],
      ['merge', ['merge -q --no-edit main']],
      ['squash', ['switch -q main', 'merge -q --squash topic', 'commit -q --no-edit --date=2030-01-01T00:00:00']],
    ])('neither loses nor repeats an event after a %s', async (_, commands) => {
      for (const command of commands) project.git(command);
      expect((await news()).sort()).toEqual(['retitle M-0001', 'set-priority G-0002']);
      await ackAll();
      expect(await news()).toEqual([]);
    });

    test('may acknowledge a commit that a rebase has replaced', async () => {
      const [{ commit }] = await events('--consumer chat');
      project.git('rebase -q main');
      await project.ok(`events ack chat ${commit}`);
      expect(await news()).toEqual(['set-priority G-0002']);
      expect(await news(`--since ${commit}`)).toEqual(['set-priority G-0002']);
    });
  });
});

test('following gives each new event once, from any worktree', async () => {
  await project.ok('set-priority G-0002 low', 'set-priority G-0002 high');
  const [stop, heard, { root }] = [new AbortController(), [], project];
  const emit = (event) => heard.push(`${event.branch}: ${told(event)}`);
  const following = runVerb(
    'events',
    { follow: true, since: 'HEAD~1' },
    { root, cwd: root, emit, signal: stop.signal },
  );
  const hear = (count) => vi.waitFor(() => expect(heard).toHaveLength(count), { timeout: 20_000 });
  await hear(1);
  await project.addWorktree('topic').ok('cancel G-0001');
  await hear(2);
  project.git('merge -q topic');
  await project.ok('promote M-0001 done');
  await hear(3);
  stop.abort();
  await following;
  expect(heard).toEqual([
    'main: set-priority G-0002',
    'topic: cancel G-0001 open>wontfix',
    'main: promote M-0001 in_progress>done',
  ]);
});
