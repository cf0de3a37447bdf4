import type { Context, Report } from '../../core/kernel/verbs/declaration.ts';
import { loadSnapshot } from '../../core/reports/watch/snapshot.ts';
import type { Start } from './start-arguments.ts';

export async function tui(context: Context, start: Start): Promise<Report<undefined>> {
  if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === 'dumb') {
    const { plainScreen } = await import('./plain.ts');
    process.stdout.write(await plainScreen(context, start));
    return { result: undefined };
  }
  const snapshot = await loadSnapshot(context.root);
  // Git works while React and Ink load. Whoever needs these answers will see any failure.
  for (const answer of [snapshot.recent(), snapshot.worktrees()]) answer.catch(() => {});
  const { runSession } = await import('./session.tsx');
  await runSession(context, snapshot, start);
  return { result: undefined };
}
