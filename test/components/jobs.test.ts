import { expect, test } from 'vitest';
import { epic, fields, gap, milestone, shown, statuses } from '../support/plan.ts';
import { entityFile, TestProject } from '../support/project.ts';
import { ENTER, ESC, openUi, TAB } from '../support/session.tsx';
import { newDemo, shop } from '../support/shop.ts';

/** Does a job within its count of keys. What is in brackets is typed words, which do not count. */
async function within(most, ui, ...steps) {
  expect(steps.filter((step) => typeof step === 'string').join('').length).toBeLessThanOrEqual(most);
  let screen = '';
  for (const step of steps.flat()) screen = await ui.press(step);
  return screen;
}

const NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8];

/** Of eight gaps, the first six are both pressing and about worktrees. */
function manyGaps() {
  const gapAt = (number) => {
    const [priority, subject] = [number === 7 ? 'low' : 'high', number === 8 ? 'receipt' : 'worktree'];
    const text = entityFile(
      `G-000${number}`,
      `Gap ${number}`,
      'open',
      `priority: ${priority}`,
      `\nA ${subject} is lost.\n`,
    );
    return [`work/gaps/G-000${number}-gap.md`, text];
  };
  return TestProject.create(Object.fromEntries(NUMBERS.map(gapAt)));
}

const PRESSING = 'kind:gap priority:high worktree';

test('open the gaps of high priority that mention a word', async () => {
  const ui = await openUi(manyGaps());
  const screen = await within(4, ui, '6', '/', [PRESSING], ENTER);
  expect(screen).toContain('6 of 8');
  expect(screen).not.toMatch(/G-000[78]/);
});

test('give five of them a label and an assignee, in a commit each', async () => {
  const project = manyGaps();
  const ui = await openUi(project, { query: PRESSING });
  await within(12, ui, '     ', '#', ['flaky'], ENTER, 'a', ['grace'], ENTER);
  expect(project.subjects()).toHaveLength(3);
  const { result } = await project.json(['list', '--query', 'label:flaky assignee:grace']);
  expect(result.map(({ id }) => id)).toEqual(['G-0001', 'G-0002', 'G-0003', 'G-0004', 'G-0005']);
});

test('see what is mine, save that as a view, and open it another day', async () => {
  const project = TestProject.create({ ...gap('G-0001'), ...gap('G-0002'), ...fields('G-0002', 'assignee: dev') });
  const today = await openUi(project);
  expect(await within(3, today, '@')).toContain('1 of 2');
  await within(3, today, 'V', ENTER, ['my work'], ENTER);
  const tomorrow = await openUi(project);
  expect(await within(3, tomorrow, 'V', ENTER)).toContain('1 of 2');
  expect(tomorrow.selected()).toContain('G-0002');
});

test('start the next ready item in a worktree of its own, and later land it', async () => {
  const project = TestProject.create({ ...epic('E-0001'), ...milestone('M-0001', 'E-0001', 'draft', 'tdd: none') });
  const ui = await openUi(project);
  expect(await within(4, ui, 'w', ENTER)).toContain('M-0001 is yours');
  const [{ worktree }] = (await project.json('claims')).result.claims;
  await new TestProject(worktree).ok('promote M-0001 done');
  expect(await ui.noticeChange()).toContain('ready to land');
  expect(await within(4, ui, 'L', ENTER)).toContain('has landed on main');
  expect([await statuses(project, 'M-0001'), project.git('branch')]).toEqual([['done'], '* main']);
});

test('see who is working on what, and how far they are, from the main checkout', async () => {
  const ui = await openUi(await newDemo(), { columns: 80, rows: 24 });
  expect(ui.screen()).toMatch(/M-0003 .*@ai\/claude +ACs 3\/4/);
  expect(ui.screen()).toMatch(/M-0005 .*@ai\/codex +ready to land/);
});

test('read a finished epic by its id, find a word, follow an id, and return to the same line', async () => {
  const body = `\n${'Some words.\n\n'.repeat(60)}The lantern led to G-0001.\n${'\nMore words.\n'.repeat(30)}`;
  const project = TestProject.create({
    'work/epics/archive/E-0001-old/epic.md': entityFile('E-0001', 'Old', 'done', '', body),
    ...gap('G-0001'),
  });
  const ui = await openUi(project, { rows: 24 });
  const text = (screen) => screen.split('\n').slice(2, -2);
  const found = await within(5, ui, ':', ['e-1'], ENTER, '/', ['lantern'], ENTER, TAB);
  expect(found).toContain('The lantern led to');
  expect(await within(1, ui, ENTER)).toContain('G-0001  Gap G-0001');
  expect(text(await within(1, ui, ESC))).toEqual(text(found));
});

test('see what changed this week, and the diff of one change', async () => {
  const project = await shop();
  await project.ok('set-priority G-0002 low');
  const ui = await openUi(project);
  const screen = await within(5, ui, '8', ENTER);
  expect(screen).toMatch(/\+priority: low/);
  expect(await ui.press(ESC)).toMatch(/Finished .* this week.*Today/s);
});

test('fold an idea into a gap that already says it, and bring a dropped idea back', async () => {
  const project = TestProject.create({
    ...gap('G-0002'),
    'work/gaps/G-0001-tax.md': entityFile('G-0001', 'Receipts lose the tax line', 'open'),
  });
  await project.ok("stash add 'The tax line is lost from receipts'");
  const ui = await openUi(project);
  expect(await within(5, ui, '3', 'f', ENTER)).toContain('folded into G-0001');
  expect(JSON.stringify(await shown(project, 'G-0001'))).toContain('The tax line is lost from receipts');

  const { entry } = (await project.json("stash add 'Sell socks'")).result;
  await project.ok(`stash remove ${entry.id}`);
  const later = await openUi(project);
  await within(4, later, '3', 'b', ENTER);
  expect(await project.ok('stash list')).toContain('Sell socks');
});
