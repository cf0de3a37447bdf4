import type { Context, Report } from '../../core/kernel/verbs/declaration.ts';
import { loadSnapshot, sketchSnapshot } from '../../core/reports/watch/snapshot.ts';
import type { Start } from './start-arguments.ts';

export async function tui(context: Context, start: Start): Promise<Report<undefined>> {
  if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === 'dumb') {
    const { plainScreen } = await import('./plain.ts');
    process.stdout.write(await plainScreen(context, start));
    return { result: undefined };
  }
  const loadSession = () => import('./session.tsx');
  const snapshot = await (start.id ? loadSnapshot : sketchSnapshot)(context.root, {
    actor: context.actor,
    meanwhile: loadSession,
  });
  await (await loadSession()).runSession(context, snapshot, start);
  return { result: undefined };
}
