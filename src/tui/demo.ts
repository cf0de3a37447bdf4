import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Context, Report } from '../../core/kernel/verbs/declaration.ts';
import { environment } from '../../core/platform/git/git.ts';
import { shellWord } from '../../core/platform/text/shell-word.ts';
import { makeDemo } from '../../core/setup/demo/make-demo.ts';
import { fixturePath } from '../../core/setup/demo/story.ts';
import type { Start } from './start-arguments.ts';
import { tui } from './tui.ts';

/** Gives the function that stops the run, as ^c would. */
function startWorkers({ program: [node = '', ...script] = [] }: Context, root: string): () => Promise<unknown> {
  const args = [...script, 'work', '--workers=3', `--run=sh ${shellWord(fixturePath('stand-in.sh'))}`];
  const { AIWF_ACTOR: _actor, ...env } = environment();
  const run = spawn(node, args, { cwd: root, env, stdio: 'ignore' });
  const ended = once(run, 'close');
  return () => {
    run.kill('SIGINT');
    return ended;
  };
}

export async function demo(
  context: Context,
  { work, ...start }: Start & { work?: boolean },
): Promise<Report<undefined>> {
  const root = await makeDemo();
  const stop = work ? startWorkers(context, root) : undefined;
  const screen = start.screen ?? (work ? 'worktrees' : undefined);
  const report = await tui({ ...context, root, cwd: root }, { screen }).finally(stop);
  process.stdout.write(`\nThe demo is a throwaway repository. To try commands on it: cd ${root}\n`);
  return report;
}
