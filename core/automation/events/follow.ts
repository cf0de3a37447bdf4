import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { readProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { invalid } from '../../platform/errors/aiwf-error.ts';
import { findRepository } from '../../platform/git/repository.ts';
import { hasCommit, listWorktrees, type Worktree } from '../../platform/git/worktrees.ts';
import { watchProject } from '../../reports/watch/watch-project.ts';
import { actsAt, actsAtHead } from './acts.ts';
import { eventsOf } from './event.ts';
import { marksOf, unseen } from './marks.ts';

/**
 * Emits each event once, in whichever worktree it happens, until the context's signal. With `start`, it begins with
 * those of this checkout that are not among these marks.
 */
export async function follow(context: Context, project: Project, start?: ReadonlySet<string>): Promise<void> {
  const { emit, signal, root } = context;
  if (!emit) throw invalid('only the command line can follow events', 'Ask again and again, with a consumer');
  const repository = project.requireRepository();
  const heads = new Map((await listWorktrees(root)).map(({ path, head }) => [path, head]));
  const seen = new Set(marksOf(await actsAt(repository, ['--branches', ...heads.values()])));

  async function report(
    { path, branch }: Pick<Worktree, 'path' | 'branch'>,
    known: ReadonlySet<string>,
  ): Promise<void> {
    const there = await findRepository(join(path, repository.prefix));
    if (!there) return;
    const acts = await actsAtHead(there);
    const fresh = unseen(acts, known);
    const events = fresh.length > 0 ? await eventsOf(await readProject(there.root, there), fresh) : [];
    for (const event of events) emit?.({ ...event, branch: branch || undefined });
    for (const mark of marksOf(acts)) seen.add(mark);
  }

  async function look(): Promise<void> {
    for (const worktree of (await listWorktrees(root)).filter(hasCommit)) {
      if (heads.get(worktree.path) === worktree.head) continue;
      try {
        await report(worktree, seen);
        heads.set(worktree.path, worktree.head);
      } catch {
        // It is being made or removed. Its events come with the next look, or when its branch is merged.
      }
    }
  }

  const changes = new EventEmitter();
  const watcher = watchProject(() => changes.emit('change'));
  try {
    const here = (await listWorktrees(root)).find(({ path }) => path === repository.top);
    if (start) await report(here ?? { path: repository.top, branch: '' }, start);
    context.onProgress?.({ label: 'Following events; ^c stops.' });
    while (!signal?.aborted) {
      const changed = once(changes, 'change', { signal }).catch(() => {});
      watcher.follow(project);
      await look();
      await changed;
    }
  } finally {
    watcher.close();
  }
}
