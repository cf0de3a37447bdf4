import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

/**
 * What is measured, in order. `next` prepares one run and gives its arguments; `targets` are in floors, on a real plan
 * and at ten times its size.
 */
export function operationsOn({ root, scratch }, { aiwf, run }) {
  const milestones = aiwf('list', '--kind=milestone', '--archived');
  const { id } = milestones.find((milestone) => milestone.id === 'M-0091') ?? milestones[0];
  const [{ path: edited }] = aiwf('list', '--kind=gap');
  const fixed = (command, targets, more) => ({ name: command, targets, next: () => command.split(' '), ...more });
  const [READ, CHANGE, TEAM] = [
    [1.5, 1.8],
    [3, 4],
    [1.7, 3],
  ];

  const addGap = ['add', 'gap', '--title=Receipts lose the tax line', '--body=Seen at the till.'];
  const changes = (suffix, targets) =>
    Object.entries({
      'add gap': () => addGap,
      promote: () => ['promote', aiwf('add', 'decision', '--title=Round per line', '--body=Simpler.').id, 'accepted'],
      'stash harvest': () => ['stash', 'harvest', aiwf('stash', 'add', 'Print the tax line').entry.id],
      claim: () => ['claim', '--next'],
    }).map(([name, next]) => ({ name: name + suffix, targets, next }));
  const [firstWithHooks, ...withHooks] = changes(', with hooks');

  function removeWorktrees() {
    const listing = run(['git', 'worktree', 'list', '--porcelain']).stdout.toString();
    for (const [, path] of [...listing.matchAll(/^worktree (.*)/gm)].slice(1))
      run(['git', 'worktree', 'remove', '--force', path]);
    for (const claim of aiwf('claims').claims) aiwf('release', claim.id);
  }

  return [
    fixed('list --kind gap', READ, { hasCold: true }),
    fixed(`show ${id}`, READ, { hasCold: true }),
    fixed(`history ${id}`, READ),
    fixed('queue', READ),
    fixed('search worktree', READ, { hasCold: true }),
    fixed('status', [1.7, 6], { hasCold: true }),
    fixed('check', [2.2, 2.5], { hasCold: true }),
    fixed('prime', TEAM),
    fixed('claims', TEAM),
    fixed('list --query worktree'),
    ...changes('', CHANGE),
    fixed('status', [undefined, 2], { name: 'status, with one worktree', before: removeWorktrees }),
    fixed('queue', [], { name: 'queue, with one worktree' }),
    {
      name: 'status, after one file changed',
      next() {
        appendFileSync(join(root, edited), '\n');
        return ['status'];
      },
      after: () => run(['git', 'checkout', '--', edited]),
    },
    { name: 'render --format=html', next: () => ['render', '--format=html', `--out=${join(scratch, 'site')}`] },
    {
      name: 'land',
      next() {
        run(['git', 'switch', '--quiet', '--create', 'landing']);
        aiwf(...addGap);
        run(['git', 'switch', '--quiet', '-']);
        aiwf('stash', 'add', 'Print the tax line');
        return ['land', 'landing'];
      },
    },
    { ...firstWithHooks, before: () => aiwf('update') },
    ...withHooks,
  ];
}

/** Deletes every cache of the project, those of its other worktrees included. */
export function deleteCaches(root, { run }) {
  const folders = run(['find', join(root, '.git'), '-maxdepth', '3', '-type', 'd', '-name', 'aiwf']).stdout.toString();
  for (const folder of folders.split('\n').filter(Boolean)) rmSync(folder, { recursive: true, force: true });
}
