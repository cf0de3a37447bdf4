import { expect, test } from 'vitest';
import { CLEAR, ENTER, ESC, openUi, paste } from '../support/session.tsx';
import { shop } from '../support/shop.ts';

async function openStash(options = {}) {
  const project = await shop();
  const start = project.head();
  const commits = () => project.git(`log --reverse --format=%s ${start}..`).split('\n').filter(Boolean);
  return { project, commits, ui: await openUi(project, { screen: 'stash', ...options }) };
}

test('Enter, Enter, Enter harvests an idea in one commit, and moves on to the next', async () => {
  const { project, commits, ui } = await openStash();
  expect(ui.screen()).toContain("not git's stash");
  expect(await ui.press(ENTER)).toContain('❯ 1 gap');
  expect(await ui.press(ENTER)).toContain('› A discount code can be used twice from two browser tabs');
  expect(await ui.press(ENTER)).toContain('✓ G-0005 harvested from 7F3A91C2 · u undoes it');
  expect([commits().length, project.uncommitted()]).toEqual([1, '']);
  expect(ui.selected()).toContain('Back up the orders');
});

test('a milestone asks for its epic on the way, and Esc goes one step back', async () => {
  const { project, ui } = await openStash();
  expect(await ui.press(ENTER, '3', ENTER, ESC)).toContain('In which epic?');
  await ui.press('gift', ENTER, CLEAR, 'Reserve codes', ENTER);
  expect(project.has('work/epics/E-0002-gift-cards/M-0008-reserve-codes.md')).toBe(true);
});

test('harvests marked ideas in one commit, each as its own kind', async () => {
  const { commits, ui } = await openStash();
  expect(await ui.press(' jj ')).toContain('2 marked');
  expect(await ui.press(ENTER, ENTER)).toContain('G-0005, E-0003 harvested from 2 ideas');
  expect(commits()).toEqual(['aiwf stash harvest 2 ideas']);
});

test('takes a burst of keys in order, each on what the one before left', async () => {
  const { commits, ui } = await openStash();
  await ui.press(ENTER, ENTER, ENTER, 'd', 'd', 'u', '+', 'j', 't2', 'D', '-');
  expect(commits().map((subject) => subject.replace(/ ".*/, ''))).toEqual([
    'aiwf stash harvest 7F3A91C2 -> G-0005',
    'aiwf stash remove B9273D58',
    'aiwf stash edit 4C6E0F19 priority -> urgent',
    'aiwf stash edit D7150B86 kind -> task',
    'aiwf stash deliberate D7150B86 -> D-0003',
    'aiwf stash edit D7150B86 priority -> medium',
  ]);
});

test('asks before dropping several ideas', async () => {
  const { commits, ui } = await openStash();
  expect(await ui.press('  d')).toContain('Drop 2 ideas?');
  await ui.press('n');
  expect(commits()).toEqual([]);
  await ui.press('dy');
  expect(commits()).toHaveLength(2);
});

test('a paste is text and never commands, and a stray Esc loses no draft', async () => {
  const { project, commits, ui } = await openStash();
  expect(await ui.press(paste('ddd\rq'))).toContain('nothing was done');
  await ui.press('n', 'Bells: ', paste('loud\r\nand quiet'), ESC);
  expect(commits()).toEqual([]);
  expect(await ui.press('n')).toContain('Bells: loud↵and quiet');
  await ui.press(ENTER);
  expect(ui.selected()).toContain('Bells: loud');
  expect(await project.ok('stash list --format=json')).toContain('"Bells: loud\\nand quiet"');
  expect(await ui.press('n')).not.toContain('› Bells');
});

test('edits an idea in the editor, and keeps the text when a hook refuses it', async () => {
  const { project, commits, ui } = await openStash({ editor: () => 'Reserve discount codes\n' });
  project.hook('pre-commit', 'echo Not today >&2; exit 1');
  expect(await ui.press('e')).toMatch(/› Reserve discount codes[\s\S]*Not today/);
  project.hook('pre-commit', 'exit 0');
  await ui.press(ENTER);
  expect(commits()).toEqual(['aiwf stash edit 7F3A91C2 text']);
  expect(await ui.press('n', '\x0f')).toContain('› Reserve discount codes');
});

test('a reload that began before a key never puts back what the key changed', async () => {
  const { ui } = await openStash();
  const show = await ui.store.getState().prepareReload();
  await ui.press('d');
  show();
  expect(await ui.press()).toContain('Stash 11');
});

test('an Alt key is never Esc and then a command', async () => {
  const { commits, ui } = await openStash();
  expect(await ui.press('n', 'buy more shelves', '\x1bb\x1bd', 'bells')).toContain('› buy more bells');
  expect(await ui.press(ESC, '\x1bd')).toContain('Alt-d does nothing here');
  expect(commits()).toEqual([]);
});
