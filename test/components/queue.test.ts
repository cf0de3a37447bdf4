import { expect, test } from 'vitest';
import { ENTER, openUi } from '../support/session.tsx';
import { shop } from '../support/shop.ts';

test('lists ready and blocked work, and reorders it with the cursor following', async () => {
  const project = await shop();
  const ui = await openUi(project, { screen: 'queue', id: 'G-0003' });
  expect(ui.screen()).toMatch(/Blocked \(2\)[\s\S]*M-0007.*waits for M-0006/);
  const order = async () => (await project.json('queue')).result.items.map(({ id }) => id).slice(0, 4);
  await ui.press('JJ');
  expect(await order()).toEqual(['G-0002', 'M-0003', 'M-0005', 'G-0003']);
  expect(await ui.press('KTK')).toContain('G-0003 is already first here');
  expect(await order()).toEqual(['G-0003', 'G-0002', 'M-0003', 'M-0005']);
});

test('takes marked work through a shipment: gather, take out, claim and ship', async () => {
  const project = await shop();
  const ui = await openUi(project, { screen: 'queue', id: 'G-0003' });
  await ui.press(' j', ' j', ' ', 's2', 'Small fixes', ENTER);
  expect(project.read('.aiwf/shipments/S-0002-small-fixes.md')).toMatch(/G-0003[\s\S]*M-0005[\s\S]*G-0004/);
  await ui.press('gjjjjj', 'd', 'kk');
  expect(ui.selected()).toContain('S-0002');
  expect(await ui.press('c', 'S')).toContain('close and archive 2 members');
  expect(await ui.press('y')).toMatch(/Past shipments.*\n.*✓ S-0002/);
  expect(await project.errors()).toEqual([]);
});

test('says why a shipment cannot ship, and abandons it', async () => {
  const project = await shop();
  const ui = await openUi(project, { id: 'S-0001' });
  expect(await ui.press('cSy')).toMatch(/✗ .*M-0003 has open criteria/);
  await ui.press('q', 'x', ENTER);
  expect(project.subjects()[0]).toContain('aiwf shipment abandon S-0001');
});
