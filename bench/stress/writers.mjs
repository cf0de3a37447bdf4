import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { hasSandboxes, inFolder, newProject, scratch, title } from './project.mjs';

/** Forty at once in two worktrees, half of them in sandboxes. */
export async function writers() {
  const main = newProject('writers');
  const ideas = Array.from({ length: 10 }, () => main.aiwf('stash', 'add', title()).entry.id);
  main.git('worktree', 'add', join(scratch, 'sibling'));
  const sides = [main, inFolder(join(scratch, 'sibling'))];
  const commands = ideas.flatMap((id) => [
    ['stash', 'harvest', id],
    ['add', 'gap', '--title', title()],
  ]);
  const exits = await Promise.all(
    sides.flatMap((side) => commands.map((args, n) => once(side.start(args, { sandboxed: n % 4 < 2 }), 'exit'))),
  );
  const succeeded = exits.filter(([status]) => status === 0).length;
  const ids = new Set(sides.flatMap((side) => side.aiwf('list', '--kind=gap').map(({ id }) => id)));
  assert.deepEqual([succeeded, ids.size], [40, 40]);
  for (const side of sides)
    assert.deepEqual([side.git('status', '--porcelain'), side.aiwf('stash', 'list').entries], ['', []]);
  return {
    writers: exits.length,
    'in sandboxes': hasSandboxes ? exits.length / 2 : 0,
    succeeded,
    'distinct ids': ids.size,
  };
}
