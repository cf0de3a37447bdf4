import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import stringWidth from 'string-width';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { epic, fields, gap, milestone, statuses } from '../support/plan.ts';
import { entityFile, scratchFolder, TestProject } from '../support/project.ts';
import { CLEAR, ENTER, ESC, openUi, TAB } from '../support/session.tsx';
import { newDemo, shop } from '../support/shop.ts';

const SCREENS = ['status', 'worktrees', 'stash', 'links', 'queue', 'plan', 'board', 'activity'];
const click = (column, row) => `\x1b[<0;${column + 1};${row + 1}M`;
const wheelDown = (column, row) => `\x1b[<65;${column + 1};${row + 1}M`;

afterEach(() => vi.unstubAllEnvs());

test.each([
  [40, 10],
  [80, 24],
  [140, 40],
])('every screen fills %ix%i and no more, with wide characters', async (columns, rows) => {
  const project = await shop();
  await project.ok(
    "retitle M-0003 '保存したカードをトークン化する 💳 長い題名がどこまでも続く'",
    "stash add '漢字の思いつき 👩‍👩‍👧'",
  );
  const ui = await openUi(project, { columns, rows });
  for (const keys of [...'12345678'].flatMap((tab) => [tab, 'jj', 'v', ESC, '/', `k${TAB}`, ESC, '?', ESC])) {
    await ui.press(keys);
    expect([keys, ui.lines().length, ui.lines().filter((line) => stringWidth(line) > columns)]).toEqual([
      keys,
      rows,
      [],
    ]);
  }
});

test.each(SCREENS)('in a pipe, the %s screen is plain text', async (screen) => {
  const { exit, stdout } = await (await shop()).spawn(`tui --screen ${screen}`);
  expect([exit, stdout.includes('\x1b'), stdout.trim() === '']).toEqual([0, false, false]);
});

test('the first frame shows who holds what, and how far they are follows', async () => {
  const ui = await openUi(await newDemo());
  expect(ui.firstFrame).toContain('@ai/claude');
  expect([ui.firstFrame, ui.screen()].map((screen) => /dirty|ready to land/.test(screen))).toEqual([false, true]);
});

describe('the plan', () => {
  test('folds what is finished, and a query finds it there', async () => {
    const ui = await openUi(await shop(), { screen: 'plan' });
    expect(ui.screen()).not.toContain('Receipts lose');
    expect(await ui.press('/', 'is:closed tax', ENTER)).toContain('Receipts lose');
    expect(await ui.press('7')).toContain('filter: is:closed tax');
  });

  test('groups by a field, and marks all that match', async () => {
    const project = TestProject.create({ ...gap('G-0001'), ...gap('G-0002'), ...fields('G-0002', 'labels: [till]') });
    const ui = await openUi(project, { screen: 'plan' });
    expect(await ui.press('O', 'label', ENTER)).toMatch(/till \(1\).*No labels? \(1\)/s);
    await ui.press('*', 'x', ENTER);
    expect([await statuses(project, 'G-0001', 'G-0002'), project.subjects().length]).toEqual([
      ['wontfix', 'wontfix'],
      2,
    ]);
  });

  test('completes a query, and names the fault in a bad one', async () => {
    const ui = await openUi(await shop(), { screen: 'plan' });
    expect(await ui.press('/', 'prio', TAB, 'hi', TAB)).toContain('› priority:high');
    expect(await ui.press(CLEAR, 'statsu:open', ENTER)).toMatch(/statsu.*status/s);
  });

  test('marks an edit that is not committed', async () => {
    const project = TestProject.create(gap('G-0001'));
    project.write('work/gaps/G-0001-gap.md', entityFile('G-0001', 'Changed', 'open'));
    expect((await openUi(project, { screen: 'plan' })).selected()).toContain('edited');
  });
});

describe('the board', () => {
  const twoSteps = () =>
    TestProject.create({
      ...epic('E-0001'),
      ...milestone('M-0001', 'E-0001', 'draft', 'tdd: none'),
      ...milestone('M-0002', 'E-0001', 'draft', 'tdd: none\ndepends_on: [M-0001]'),
    });

  test('runs the verb that moves a card, or says why it cannot', async () => {
    const project = twoSteps();
    const ui = await openUi(project, { screen: 'board' });
    expect(await ui.press('L')).toContain('M-0002 waits for M-0001');
    await ui.press('l', 'L');
    expect(await statuses(project, 'M-0001')).toEqual(['in_progress']);
    await ui.press('L');
    expect(await statuses(project, 'M-0001')).toEqual(['done']);
    expect(await ui.press('H')).toContain('a status never goes back');
  });

  test('refuses to move on what is held elsewhere, and says so before any other change', async () => {
    const project = twoSteps();
    await project.ok('claim M-0001 --worktree --for ai/builder');
    const ui = await openUi(project, { screen: 'board' });
    expect(await ui.press('l', 'p')).toContain('held by ai/builder');
    expect(await ui.press('#')).toContain('being worked on elsewhere');
    expect(await ui.press('n', 'D')).toContain('+status: in_progress');
    await ui.press(ESC, '$');
    expect(ui.outside.shells).toEqual([expect.stringContaining('M-0001')]);
    await ui.press('X', 'y');
    expect((await project.json('claims')).result.claims).toEqual([]);
  });
});

test('the workers show with the end of their logs', async () => {
  const project = TestProject.create(gap('G-0001'));
  await project.run(['work', '--run', 'echo The tests still fail; false']);
  const ui = await openUi(project, { screen: 'worktrees' });
  expect(ui.selected()).toMatch(/G-0001 .*failed/);
  expect(ui.screen()).toMatch(/--retry.*The tests still fail/s);
});

test('the reader draws a table as one, and as records when it is too narrow', async () => {
  const table =
    '\n| Name | First long heading | Second long heading |\n|---|---|---|\n| tax | rounds each line down | rounds the total up |\n';
  const project = TestProject.create({ 'work/gaps/G-0001-gap.md': entityFile('G-0001', 'Tax', 'open', '', table) });
  const read = async (columns) => (await openUi(project, { screen: 'plan', columns })).press(ENTER);
  expect(await read(90)).toMatch(/tax +│ rounds each line down +│ rounds the total up/);
  expect(await read(40)).toContain('Second long heading: rounds the');
});

test('the mouse selects tabs and rows and scrolls, and commits nothing', async () => {
  const project = await shop();
  const [ui, head] = [await openUi(project, { columns: 140 }), project.head()];
  await ui.press(click(ui.lines()[0].indexOf('Plan'), 0));
  await ui.press(
    click(
      10,
      ui.lines().findIndex((line) => line.includes('G-0003')),
    ),
  );
  expect(ui.selected()).toContain('G-0003');
  await ui.press(wheelDown(10, 5));
  expect([ui.selected().includes('G-0003'), project.head()]).toEqual([false, head]);
});

test('Alt and a key edits a prompt, and is never a command', async () => {
  const project = await shop();
  const [ui, head] = [await openUi(project, { screen: 'stash' }), project.head()];
  expect(await ui.press('n', 'one two three', '\x1bb\x1bb', '\x1bd', '\x1bf', '\x1b\x7f', '!')).toContain('› one  !');
  expect(project.head()).toBe(head);
});

describe('settings', () => {
  function openWith(yaml) {
    const folder = scratchFolder('config');
    mkdirSync(join(folder, 'aiwf'));
    writeFileSync(join(folder, 'aiwf/tui.yaml'), yaml);
    vi.stubEnv('XDG_CONFIG_HOME', folder);
    return openUi(TestProject.create(gap('G-0001')), { screen: 'plan' });
  }

  test('rebind a key', async () => {
    const ui = await openWith('keys: {promote: P}');
    expect(ui.footer()).toContain('P promote');
    expect(await ui.press('p')).toContain('p does nothing');
    expect(await ui.press('P')).toContain('Promote G-0001');
  });

  test.each([
    ['keys: {promote: x}', "x cannot be 'promote', since it is already 'cancel'"],
    ['keys: {promot: P}', "no action is named 'promot'"],
    ['colours: {accent: plaid}', "the colour of 'accent'"],
    ['mouse: [', 'tui.yaml'],
  ])('with a fault are named, and the UI opens: %s', async (yaml, message) => {
    const ui = await openWith(yaml);
    expect([ui.screen().includes(message), ui.selected()]).toEqual([true, expect.stringContaining('G-0001')]);
  });
});

test.each([
  [{ view: 'broken' }, 'broken.yaml'],
  [{ view: 'absent' }, 'absent'],
  [{ query: 'statsu:open x' }, 'statsu'],
])('a bad view or query to start on is named, and the UI opens: %j', async (start, message) => {
  const project = TestProject.create({ ...gap('G-0001'), '.aiwf/views/broken.yaml': 'query: [' });
  const ui = await openUi(project, start);
  expect([ui.screen().includes(message), ui.lines()[0]]).toEqual([true, expect.stringContaining('Plan')]);
});

test('the palette lists what a command answers, says why there is nothing, and remembers', async () => {
  const ui = await openUi(await shop());
  expect(await ui.press(':', 'list --kind gap', ENTER)).toContain('Listed (3)');
  expect(await ui.press(':', 'list --kind contract', ENTER)).toContain('nothing meets --kind contract');
  expect(await ui.press(':')).toMatch(/list --kind contract +again/);
});
