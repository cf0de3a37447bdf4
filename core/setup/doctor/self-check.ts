import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import { asAiwfError, refused } from '../../platform/errors/aiwf-error.ts';
import { git } from '../../platform/git/git.ts';
import { runProgram } from '../../platform/programs/run-program.ts';
import { TRIAL_STEPS, type TrialStep } from './self-check-steps.ts';

const GIT_SETTINGS = '[user]\nname = Self-check\nemail = self-check@example.com\n[init]\ndefaultBranch = main\n';

export interface SelfCheck {
  /** Up to the first that failed, which alone has its output. */
  steps: { command: string; ok: boolean; output?: string }[];
  /** The repository, after a failure. */
  kept?: string;
}

interface Sandbox {
  cwd: string;
  env: Record<string, string>;
}

/** A repository with a home folder of its own, in which `aiwf` is this very program. */
async function makeSandbox(home: string, [node = '', script = '']: readonly string[]): Promise<Sandbox> {
  const [cwd, bin, settings] = [join(home, 'project'), join(home, 'bin'), join(home, '.gitconfig')];
  for (const folder of [cwd, bin]) mkdirSync(folder);
  symlinkSync(script, join(bin, 'aiwf'));
  symlinkSync(node, join(bin, 'node'));
  writeFileSync(settings, GIT_SETTINGS);
  const PATH = `${bin}${delimiter}${process.env.PATH}`;
  const env = { PATH, HOME: home, GIT_CONFIG_GLOBAL: settings, GIT_CONFIG_NOSYSTEM: '1', GIT_CONFIG_COUNT: '0' };
  await git(cwd, ['init', '--quiet', '--template='], { env });
  return { cwd, env };
}

/** What went wrong, if anything did. */
async function failureOf(step: TrialStep, { cwd, env }: Sandbox, signal?: AbortSignal): Promise<string | undefined> {
  const { command, settings, handEdit, shows = '', lacks } = step;
  if (settings) writeFileSync(join(cwd, CONFIG_FILE), settings);
  if (handEdit) {
    const file = join(cwd, handEdit.path);
    writeFileSync(file, readFileSync(file, 'utf8').replace(handEdit.from, handEdit.to));
    await git(cwd, ['commit', '--quiet', '--all', '--message=Edit by hand'], { env });
  }
  const { exit, output } = await runProgram('aiwf', command.split(' '), { cwd, env, signal });
  if (exit !== 0) return `${output}The exit status should be 0${exit ? `, not ${exit}` : ''}.`;
  if (lacks && output.includes(lacks)) return `${output}That output should not hold '${lacks}'.`;
  return output.includes(shows) ? undefined : `${output}That output should hold '${shows}'.`;
}

export async function selfCheck({ program, onProgress, signal }: Context): Promise<Report<SelfCheck>> {
  if (!program) throw refused('the self-check runs only from a shell', 'Run `aiwf doctor --self-check` there');
  const home = mkdtempSync(join(tmpdir(), 'aiwf-self-check-'));
  const sandbox = await makeSandbox(home, program);
  const steps: SelfCheck['steps'] = [];
  for (const step of TRIAL_STEPS) {
    const command = `aiwf ${step.command}`;
    onProgress?.({ label: command, done: steps.length, total: TRIAL_STEPS.length });
    const output = await failureOf(step, sandbox, signal).catch((error) => asAiwfError(error).message);
    steps.push({ command, ok: output === undefined, output });
    if (output !== undefined) return { result: { steps, kept: sandbox.cwd }, exit: 1 };
  }
  rmSync(home, { recursive: true, force: true, maxRetries: 3 });
  return { result: { steps } };
}
