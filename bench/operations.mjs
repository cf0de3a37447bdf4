import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

/**
 * What is measured, in order. `next` prepares one run and gives its arguments; `target` and `coldTarget` are multiples
 * of `node -e 0`.
 */
export function operationsOn({ root, scratch }, { aiwf, run }) {
  const milestones = aiwf('list', '--kind=milestone', '--archived');
  const { id } = milestones.find((milestone) => milestone.id === 'M-0091') ?? milestones[0];
  const [{ path: edited }] = aiwf('list', '--kind=gap');
  const fixed = (command, target, more) => ({ name: command, target, next: () => command.split(' '), ...more });

  const addGap = ['add', 'gap', '--title=Receipts lose the tax line', '--body=Seen at the till.'];
  const changes = (suffix, target) =>
    Object.entries({
      'add gap': () => addGap,
      promote: () => ['promote', aiwf('add', 'decision', '--title=Round per line', '--body=Simpler.').id, 'accepted'],
      'stash harvest': () => ['stash', 'harvest', aiwf('stash', 'add', 'Print the tax line').entry.id],
    }).map(([name, next]) => ({ name: name + suffix, target, next, warmOnly: suffix !== '' }));
  const [firstWithHooks, ...withHooks] = changes(', with hooks', 9);

  return [
    fixed('--version', 1.5, { warmOnly: true }),
    fixed('--help', 1.5, { warmOnly: true }),
    fixed('status', 3, { coldTarget: 12 }),
    {
      name: 'status, after one file changed',
      target: 3,
      warmOnly: true,
      next() {
        appendFileSync(join(root, edited), '\n');
        return ['status'];
      },
      after: () => run(['git', 'checkout', '--', edited]),
    },
    fixed('status --format=json', undefined, { warmOnly: true }),
    fixed('list --kind gap', 2.5),
    fixed('list --query worktree'),
    fixed('list --query closed:<30d'),
    fixed(`show ${id}`, 3.5),
    fixed(`history ${id}`, 3),
    fixed('check', 5),
    fixed('search worktree', 4),
    {
      name: 'render --format=html',
      target: 60,
      warmOnly: true,
      next: () => ['render', '--format=html', `--out=${join(scratch, 'site')}`],
    },
    ...changes('', 6),
    {
      name: 'land',
      warmOnly: true,
      next() {
        run(['git', 'switch', '--quiet', '--create', 'topic']);
        aiwf(...addGap);
        run(['git', 'switch', '--quiet', '-']);
        aiwf('stash', 'add', 'Print the tax line');
        return ['land', 'topic'];
      },
    },
    fixed('resolve', undefined, { warmOnly: true }),
    { ...firstWithHooks, before: () => aiwf('update') },
    ...withHooks,
  ];
}

/** Deletes every cache of the project, those of its other worktrees included. */
export function deleteCaches(root, { run }) {
  const folders = run(['find', join(root, '.git'), '-maxdepth', '3', '-type', 'd', '-name', 'aiwf']).stdout.toString();
  for (const folder of folders.split('\n').filter(Boolean)) rmSync(folder, { recursive: true, force: true });
}
