import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ENTER, openUi } from '../support/session.tsx';
import { newDemo } from '../support/shop.ts';

test('shows each worktree, makes one for an entity, and removes only one that is clean and merged', async () => {
  const project = await newDemo();
  const ui = await openUi(project, { screen: 'worktrees' });
  expect(ui.selected()).toContain('dirty · ↑7 ↓3');
  expect(ui.screen()).toContain('✓ AC-3  Tokens expire with their card');
  expect(await ui.press('d')).toMatch(/commits still to merge[\s\S]*L lands/);

  await ui.press('G', 'y');
  const [merged] = ui.outside.copied;
  expect(ui.selected()).toContain('safe to remove');
  expect(await ui.press('d')).toContain('Remove the worktree of patch/G-0001-tax-line?');
  expect(existsSync(merged)).toBe(true);
  await ui.press(ENTER);
  expect(existsSync(merged)).toBe(false);

  expect(await ui.press('n', 'freezes', ENTER)).toContain('› patch/G-0002-the-till-freezes-when-the-network-drops');
  expect(await ui.press(ENTER)).toContain('G-0002  The till freezes');
  expect(ui.selected()).toContain('patch/G-0002');
  expect(project.git('worktree list')).toContain('[patch/G-0002-the-till-freezes-when-the-network-drops]');
});
