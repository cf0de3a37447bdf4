import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cellWidth } from '../../core/platform/text/width.ts';
import { entityFile, scratchFolder, TestProject } from '../support/project.ts';
import { BACKSPACE, ENTER, ESC, openUi } from '../support/session.tsx';
import { shop } from '../support/shop.ts';

test('shows every section, and previews the selection with its criteria, body and history', async () => {
  const ui = await openUi(await shop(), { rows: 50 });
  for (const section of [
    'In flight',
    'Roadmap',
    'Open decisions (1)',
    'Open gaps (3)',
    '12 ideas waiting',
    'Warnings',
    'Recent activity',
    'Health',
  ])
    expect(ui.screen()).toContain(section);
  expect(ui.selected()).toMatch(/→ E-0001 {2}Card payments +████░░░░░░ +2\/5/);

  const screen = await ui.press('jjj');
  expect(screen).toContain('→ in_progress · E-0001 · tdd: required');
  expect(screen).toContain('○ AC-3  Tokens expire with their card');
  expect(screen).toContain('│ Goal');
  expect(screen).toMatch(/History[\s\S]*promote M-0003\/AC-2 open -> met/);
});

test('moves by row, page and end, past headings', async () => {
  const ui = await openUi(await shop(), { rows: 12 });
  await ui.press('jjjjjj');
  expect(ui.selected()).toContain('E-0002');
  await ui.press('G');
  expect(ui.screen()).toContain('16 entities');
  await ui.press('g', '\x04');
  expect(ui.selected()).toContain('M-0004');
  await ui.press('\x1b[5~', 'k');
  expect(ui.selected()).toContain('E-0001');
  expect(ui.screen()).toContain('In flight');
});

test('filters as you type, and keeps the row that was found when the filter is cleared', async () => {
  const ui = await openUi(await shop());
  expect(await ui.press('/g-3')).not.toContain('E-0001');
  expect(await ui.press(ENTER)).toContain('filter: g-3');
  expect(await ui.press(ESC)).toContain('E-0001');
  expect(ui.selected()).toContain('G-0003');
  expect(await ui.press('/zebra')).toContain("No row here matches 'zebra'");
});

test('offers only legal statuses, and asks what addressed a gap', async () => {
  const project = await shop();
  const ui = await openUi(project, { id: 'G-0002' });
  expect(await ui.press('p')).toMatch(/❯ 1 ✓ addressed.*\n +2 ✗ wontfix/);
  expect(await ui.press(ENTER)).toContain('What addressed G-0002?');
  expect(await ui.press('tokenise', ENTER)).toContain('✓ promote G-0002 open -> addressed · u undoes it');
  expect((await project.json('show G-0002')).result).toMatchObject({ status: 'addressed' });
  expect(ui.selected()).toContain('G-0003');

  await ui.press('p', ENTER, ENTER);
  expect(project.git('show --format=')).toContain(project.git('log -1 --format=%H -- src'));
});

test('takes a criterion through its phases, and adds another', async () => {
  const project = await shop();
  const ui = await openUi(project, { id: 'M-0003' });
  expect(await ui.press(ENTER, 'jj')).toContain('Status › M-0003');
  await ui.press('p1', 'p1', 'p2', 'p1', 'n', 'Works offline', ENTER);
  expect(project.subjects().slice(1, 5).reverse()).toEqual([
    'aiwf promote M-0003/AC-3 --phase  -> red',
    'aiwf promote M-0003/AC-3 --phase red -> green',
    'aiwf promote M-0003/AC-3 --phase green -> done',
    'aiwf promote M-0003/AC-3 open -> met',
  ]);
  expect(ui.selected()).toMatch(/○ AC-5 +Works offline/);
  await ui.press(ESC);
  expect(ui.selected()).toMatch(/M-0003.*ACs 3\/5/);
});

test('creates a milestone in the epic at hand, and cancels it with a reason', async () => {
  const project = await shop();
  const ui = await openUi(project, { id: 'M-0006' });
  await ui.press('n', ENTER, ENTER, 'Print gift cards', ENTER);
  expect(ui.selected()).toContain('M-0008  ! Print gift cards');
  expect(project.read('work/epics/E-0002-gift-cards/M-0008-print-gift-cards.md')).toContain('tdd: none');
  await ui.press('x', 'No printer', ENTER);
  expect(project.git('log -1 --format=%B')).toMatch(/^aiwf cancel M-0008 -> cancelled\n\nNo printer/);
});

test('a refusal shows its message and hint, keeps what was typed, and stops the keys typed ahead', async () => {
  const project = await shop();
  const [ui, head] = [await openUi(project), project.head()];
  const screen = await ui.press('n1', 'x'.repeat(81), ENTER, 'xq');
  expect(screen).toContain('✗ the title has 81 characters, and the limit is 80');
  expect(screen).toContain('Hint: Put the detail in the body');
  expect(screen).toContain('2 keys typed ahead had no effect');
  expect(project.head()).toBe(head);
  await ui.press(BACKSPACE, ENTER);
  expect(project.subjects()[0]).toBe(`aiwf add gap G-0005 "${'x'.repeat(80)}"`);
});

test('commits an edit of the body, and keeps one that it cannot commit', async () => {
  const project = await shop();
  let edit = (path) => appendFileSync(path, '\nSeen again today.\n');
  const ui = await openUi(project, { id: 'G-0004', editor: ({ path }) => edit(path) });
  expect(await ui.press('e', 'xq')).toContain('Seen again today.');
  expect([project.subjects()[0], project.uncommitted(), ui.outside.hasQuit]).toEqual([
    'aiwf edit-body G-0004',
    '',
    false,
  ]);

  edit = () => {};
  expect(await ui.press('e')).toContain('G-0004 is unchanged');
  edit = (path) => writeFileSync(path, readFileSync(path, 'utf8').replace('low', 'high'));
  expect(await ui.press('e')).toContain('Your edit is still in work/gaps/G-0004');
  expect(project.uncommitted()).toContain('G-0004');
});

test('undoes only its own commits, and not once another has landed', async () => {
  const project = await shop();
  const ui = await openUi(project, { id: 'G-0004' });
  const start = project.head();
  expect(await ui.press('u')).toContain('Nothing to undo');
  await ui.press('x', ENTER, 'u');
  expect([project.head(), ui.selected()]).toEqual([start, expect.stringContaining('○ G-0004')]);
  await ui.press('U');
  await project.ok("stash add 'From another shell'");
  expect(await ui.press('u')).toContain('✗ undo would now act on');
  expect(project.subjects()[1]).toBe('aiwf cancel G-0004 -> wontfix');
});

test('follows a change from elsewhere without moving the cursor, and shows a broken file as a finding', async () => {
  const project = await shop();
  const opened = [];
  const ui = await openUi(project, { id: 'G-0003', editor: (file) => opened.push(file.path) });
  await project.ok("add epic --title 'Repairs'");
  project.write('work/gaps/G-0009-broken.md', '---\nid: [\n---\n');
  expect(await ui.noticeChange()).toMatch(/1 error[\s\S]*E-0003 {2}! Repairs/);
  expect(ui.selected()).toContain('G-0003');
  await ui.press('/broken', ENTER, 'e');
  expect(opened).toEqual([project.path('work/gaps/G-0009-broken.md')]);
});

test('copies an id, scrolls the preview at full size, lists the keys and quits', async () => {
  const ui = await openUi(await shop(), { id: 'M-0003', columns: 60, rows: 12 });
  expect(await ui.press('y')).not.toContain('│');
  expect(ui.outside.copied).toEqual(['M-0003']);
  expect(await ui.press('v')).toContain('tdd: required');
  expect(await ui.press('G')).toContain('add milestone M-0003');
  expect(await ui.press('q', '?')).toContain("Work on a milestone's criteria");
  expect(await ui.press('q', 'Y')).toContain('Y does nothing here');
  expect(ui.outside.hasQuit).toBe(false);
  await ui.press('q');
  expect(ui.outside.hasQuit).toBe(true);
});

test.each([
  [40, 10],
  [100, 30],
])('at %ix%i every frame fills the screen and no row wraps', async (columns, rows) => {
  const title = `'日本語 🚀 ⚠️ 👩‍💻 ${'long '.repeat(30)}'`;
  const project = TestProject.create({
    'work/gaps/G-0001-wide.md': entityFile('G-0001', title, 'open', 'priority: high', `\n${'日本語'.repeat(200)}\n`),
    'work/gaps/G-0002-hostile.md': entityFile('G-0002', '"Red \\e[31m\\e[2J \\u202e"', 'open', 'priority: high'),
  });
  const ui = await openUi(project, { columns, rows });
  const ends = ui
    .lines()
    .filter((line) => /G-000.*high/.test(line))
    .map((line) => cellWidth(line.replace(/ high.*/, '')));
  expect(ends).toEqual([ends[0], ends[0]]);
  expect(ui.styled()).not.toContain('\x1b[2J');
  for (const keys of ['', 'v', 'vp', `q:`, `${ESC}?`, 'q2', '3', '4', ENTER, '5']) {
    await ui.press(keys);
    expect(ui.lines()).toHaveLength(rows);
    expect(Math.max(...ui.lines().map(cellWidth))).toBeLessThanOrEqual(columns);
  }
  expect(ui.footer()).toMatch(/\? help {2}q quit$/);
});

test('outside a project it names the demo and offers init; then each empty screen names its key', async () => {
  const folder = new TestProject(scratchFolder());
  const ui = await openUi(folder);
  expect(ui.screen()).toContain('`aiwf demo`');
  await ui.press('in');
  expect(folder.has('.git')).toBe(false);
  expect(await ui.press('iy')).toMatch(/Commit what it made[\s\S]*aiwf.yaml/);
  expect(await ui.press('y')).toContain('n adds the first');
  expect([folder.subjects(), folder.uncommitted()]).toEqual([['Set up aiwf'], '']);
  expect(await ui.press('2')).toContain('n gives some work its own worktree');
  expect(await ui.press('3')).toContain('n notes one');
  expect(await ui.press('4')).toContain('n adds an entity');
  expect(await ui.press('\t')).toContain('n here starts a shipment');
  await ui.press('1n', ENTER, 'First things', ENTER);
  expect(ui.selected()).toContain('E-0001  ! First things');
});

test('asks for the ADR that replaces another, and before closing an epic with open milestones', async () => {
  const project = await shop();
  await project.ok("add adr --title 'Keep money in tenths of a cent'");
  const ui = await openUi(project, { id: 'ADR-0001' });
  await ui.press('p', ENTER, ENTER);
  expect(project.read('docs/adr/ADR-0001-keep-money-in-whole-cents.md')).toContain('superseded_by: ADR-0002');
  expect(await ui.press('1p', ENTER)).toContain('E-0001 has 3 open milestones');
  expect(await ui.press('y')).toMatch(/✗ E-0001 has milestones that cannot be closed:\n +- M-0003 has open criteria/);
});
