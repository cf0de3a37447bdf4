import type { Context, Report } from '../../core/kernel/verbs/declaration.ts';
import { makeDemo } from '../../core/setup/demo/make-demo.ts';
import type { Start } from './start-arguments.ts';
import { tui } from './tui.ts';

export async function demo(context: Context, start: Start): Promise<Report<undefined>> {
  const root = await makeDemo();
  const report = await tui({ ...context, root, cwd: root }, start);
  process.stdout.write(`\nThe demo is a throwaway repository. To try commands on it: cd ${root}\n`);
  return report;
}
