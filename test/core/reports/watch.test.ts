import { rmSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { loadSnapshot } from '../../../core/reports/watch/snapshot.ts';
import { watchProject } from '../../../core/reports/watch/watch-project.ts';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';

/** Follows a project as the UI does, and gives a way to wait until what it has seen passes a test. */
async function follow({ root }) {
  let seen = await loadSnapshot(root);
  let reading = Promise.resolve();
  const watcher = watchProject(() => {
    reading = reading.then(async () => {
      seen = await loadSnapshot(root);
      watcher.follow(seen.project);
    });
  });
  watcher.follow(seen.project);
  onTestFinished(async () => {
    watcher.close();
    await reading;
  });
  return (check) => vi.waitFor(() => check(seen), { timeout: 20_000 });
}

const titles = ({ project }) => project.entities.map(({ title }) => title);

test('sees edits in folders that are new, or were deleted and made again', async () => {
  const project = TestProject.create();
  const until = await follow(project);
  const write = (title) => project.write('work/epics/E-0001-a/epic.md', entityFile('E-0001', title, 'active'));
  for (const title of ['New', 'Edited', 'Made again', 'Edited again']) {
    if (title === 'Made again') rmSync(project.path('work'), { recursive: true });
    write(title);
    await until((seen) => expect(titles(seen)).toEqual([title]));
  }
});

test('sees a checkout, a detached head, and a commit in another worktree', async () => {
  const project = TestProject.create();
  const other = project.addWorktree('topic/one');
  const until = await follow(project);
  project.git('switch -qc elsewhere');
  await until(({ branch }) => expect(branch).toBe('elsewhere'));
  project.git('switch -q --detach');
  await until(({ branch }) => expect(branch).toBe(project.head().slice(0, 7)));
  other.commitAll();
  await until(async (seen) => expect(seen.worktrees[1].ahead_of_trunk).toBe(1));
});

test('sees a folder become a repository', async () => {
  const folder = new TestProject(scratchFolder());
  const until = await follow(folder);
  folder.git('init -q');
  await until(({ branch }) => expect(branch).toBe('main'));
});
