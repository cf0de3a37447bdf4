import { expect, test } from 'vitest';
import { entityFile, TestProject } from '../support/project.ts';
import { BACKSPACE, ENTER, ESC, openUi } from '../support/session.tsx';
import { shop } from '../support/shop.ts';

test('groups relations, follows one, and returns by the breadcrumb to where it started', async () => {
  const ui = await openUi(await shop(), { id: 'G-0002' });
  expect(await ui.press('l')).toMatch(/References \(1\)[\s\S]*Mentions in prose \(1\)[\s\S]*Commits \(\d\)/);
  expect(await ui.press('j', ENTER)).toContain('Links › G-0002 › M-0002');
  expect(ui.screen()).toMatch(/← discovered_in ○ G-0002/);
  await ui.press(BACKSPACE);
  expect(ui.selected()).toMatch(/→ discovered_in ✓ M-0002/);
  expect(await ui.press('\b')).toContain('In flight');
  expect(ui.selected()).toContain('G-0002');
});

test('adds a link by type and fuzzy picker, refuses a cycle, and removes only what is a link', async () => {
  const project = await shop();
  const ui = await openUi(project, { screen: 'links', id: 'G-0002' });
  await ui.press('n7', 'lblprint');
  await ui.press(ENTER);
  expect(project.subjects()[0]).toBe('aiwf link add G-0002 depends_on G-0004');
  expect(await ui.press(ENTER, 'n7', 'g-2', ENTER)).toContain('✗ that would close a cycle');
  await ui.press(ESC, ESC, ESC, 'd');
  expect(project.subjects()[0]).toBe('aiwf link remove G-0002 depends_on G-0004');
  expect(await ui.press('d')).toContain("part of an entity's text");
});

test('shows the state and the code of a symbol, and opens it at its line without a commit', async () => {
  const project = await shop();
  const opened = [];
  const ui = await openUi(project, { screen: 'links', id: 'D-0001', editor: (file) => opened.push(file) });
  const head = project.head();
  expect(await ui.press('/gateway.ts', ENTER, 'e')).toMatch(/5 {2}async charge\(order/);
  expect(ui.selected()).toMatch(/✓ src\/gateway.* ok/);
  expect([opened, project.head()]).toEqual([
    [expect.objectContaining({ path: project.path('src/gateway.ts'), line: 5 })],
    head,
  ]);

  project.git('mv src/gateway.ts src/bank.ts');
  expect(await ui.press('r')).toMatch(/moved[\s\S]*now in: src\/bank.ts/);
  project.git('rm -qf src/bank.ts');
  await ui.press('r');
  expect(ui.selected()).toMatch(/✗ src\/gateway.* missing/);
});

test("walks into another repository's plan, which it only reads", async () => {
  const project = await shop();
  const billing = TestProject.create({
    'work/gaps/G-0001-late.md': entityFile('G-0001', 'Invoices are late', 'open', '', '\nLike G-0002.\n'),
    'work/gaps/G-0002-lost.md': entityFile('G-0002', 'Invoices get lost', 'open'),
  });
  await project.ok('workspace create all', 'workspace use all', `workspace add ${billing.root} --name billing`);
  const ui = await openUi(project, { screen: 'links', id: 'G-0004' });
  expect(await ui.press('n1', 'billing:G-0001', ENTER)).toContain('Other repositories (1)');
  expect(await ui.press(ENTER, 'j', ENTER)).toContain('G-0004 › billing:G-0001 › billing:G-0002');
  expect(ui.selected()).toContain('Invoices get lost');
  expect(ui.footer()).not.toMatch(/promote|cancel|new link/);

  await project.ok('workspace remove billing');
  await ui.press(BACKSPACE, BACKSPACE);
  expect(ui.selected()).toMatch(/billing:G-0001 +unavailable/);
});

test('starts from the entities with most links, and previews a commit', async () => {
  const ui = await openUi(await shop(), { screen: 'links' });
  expect(ui.selected()).toMatch(/M-0004.* 7 links/);
  expect(await ui.press(ENTER, 'G')).toContain('aiwf-verb: add');
});
