import { expect, test } from 'vitest';
import { VERBS } from '../../core/verbs.ts';
import { CLEAR, ENTER, ESC, openUi } from '../support/session.tsx';
import { shop } from '../support/shop.ts';

test('offers the saved views and every verb', async () => {
  const ui = await openUi(await shop());
  await ui.press(':');
  expect(ui.store.getState().dialogs[0].matches.map(({ name }) => name)).toEqual(['view till', ...Object.keys(VERBS)]);
});

test('asks for arguments, starting on the selection and its next status, and then offers the flags', async () => {
  const project = await shop();
  const ui = await openUi(project, { id: 'D-0002' });
  expect(await ui.press(':promote', ENTER)).toMatch(/❯ ○ D-0002 +Do refunds/);
  expect(await ui.press(ENTER)).toContain('❯ accepted');
  expect(await ui.press(ENTER)).toContain('aiwf promote D-0002 accepted ─');
  const flag = ui.store
    .getState()
    .dialogs.at(-1)
    .matches.findIndex(({ name }) => name.startsWith('--reason'));
  await ui.press('j'.repeat(flag), ENTER, 'All agreed', ENTER, ENTER);
  expect(project.git('log -1 --format=%B')).toMatch(/^aiwf promote D-0002 proposed -> accepted\n\nAll agreed/);
  expect(await ui.press(':undo', ENTER)).toContain('U redoes it');
});

test("shows a reading verb's answer, and keeps the form after a refusal", async () => {
  const ui = await openUi(await shop());
  expect(await ui.press(':query', ENTER, 'DROP TABLE items', ENTER, ENTER)).toContain('✗');
  expect(await ui.press(ESC)).toContain('› DROP TABLE items');
  expect(await ui.press(CLEAR, 'SELECT 6 * 7 AS answer', ENTER, ENTER)).toMatch(/answer\s+42/i);
  expect(await ui.press(ESC)).toContain('In flight');
});

test.each([
  ['spinner', 'Open gaps', 'G-0002'],
  ['questionnaire', 'Decisions made', 'D-0001'],
  ['spring10', "not git's stash", 'A discount code'],
])('searches the text of everything for %s, and jumps to the hit', async (words, screen, row) => {
  const ui = await openUi(await shop());
  expect(await ui.press(':', words, ENTER)).toContain(`search '${words}'`);
  expect(await ui.press(ENTER)).toContain(screen);
  expect(ui.selected()).toContain(row);
  expect(await ui.press(ESC)).toContain(`search '${words}'`);
});

test('runs a whole command line, asks for what it lacks, and refuses flags that it would have to ignore', async () => {
  const project = await shop();
  const ui = await openUi(project);
  await ui.press(":stash add 'Sell bells' --kind=feature", ENTER);
  expect(project.subjects()[0]).toMatch(/^aiwf stash add \w+ "Sell bells"$/);
  expect(await ui.press(':add gap', ENTER)).toContain('aiwf add gap --title <text>');
  expect(await ui.press(ESC, CLEAR, 'cancel G-0004 --dry-run', ENTER)).toContain(
    '--dry-run works only on the command line',
  );
  expect(project.subjects()[0]).toContain('Sell bells');
});

test('a form reads several pairs as the command line would', async () => {
  const project = await shop();
  const ui = await openUi(project, { id: 'G-0003' });
  await ui.press(':set', ENTER, ENTER, 'labels=stock assignee="Dev Ops"', ENTER, ENTER);
  expect((await project.json('show G-0003')).result.fields).toMatchObject({ labels: ['stock'], assignee: 'Dev Ops' });
});
