import { dispatch } from '../../core/dispatch.ts';
import type { AnyVerb, Call } from '../../core/kernel/verbs/declaration.ts';
import { envelopeOf } from '../../core/kernel/verbs/envelope.ts';
import { checkValue, type RawInput } from '../../core/kernel/verbs/input.ts';
import { commonFlagsOf, formatsOf } from '../../core/kernel/verbs/usage.ts';
import { isHuman } from '../../core/model/history/actor.ts';
import type { LeftOut } from '../../core/model/project/left-out.ts';
import { findRoot } from '../../core/model/project/root.ts';
import { AiwfError } from '../../core/platform/errors/aiwf-error.ts';
import type { ExitStatus } from '../../core/platform/errors/codes.ts';
import { formatJson } from '../text/json.ts';
import { loadRenderer } from '../text/renderers.ts';
import { harmless, styleFor } from '../text/style.ts';
import { COMMANDS } from './commands.ts';
import type { Console } from './console.ts';
import { parseArguments } from './parse-arguments.ts';
import { progressOn } from './progress.ts';

interface CommonFlags extends Pick<Call, 'actor' | 'principal' | 'dryRun'> {
  root?: string;
  format?: string;
  pretty?: boolean;
  trace?: boolean;
}

/** The variables stand in for the flags. A human who names themselves acts for nobody, whatever the environment says. */
function withIdentityFrom({ AIWF_ACTOR, AIWF_PRINCIPAL }: Console['env'], given: RawInput): RawInput {
  const actor = given.actor ?? (AIWF_ACTOR || undefined);
  const principal = given.principal ?? (actor && !isHuman(String(actor)) && AIWF_PRINCIPAL);
  return { ...given, ...(actor !== undefined && { actor }), ...(principal ? { principal } : {}) };
}

/** Each phase runs from the end of the one before, and the first from the start of the process. */
function tracerOn(stderr: Console['stderr']): (phase: string) => void {
  let since = 0;
  return (phase) => {
    const now = performance.now();
    stderr.write(`trace: ${phase.padEnd(8)} ${(now - since).toFixed(1).padStart(7)} ms\n`);
    since = now;
  };
}

export async function execute(
  name: string,
  verb: AnyVerb,
  args: readonly string[],
  console: Console,
): Promise<ExitStatus> {
  if (process.platform === 'win32') {
    throw new AiwfError('SYSTEM.PLATFORM.UNSUPPORTED', 'aiwf runs on Linux and macOS', {
      hint: 'On Windows, run it inside WSL',
    });
  }
  const { cwd, env, stdout, stderr, readStandardInput } = console;
  const given = withIdentityFrom(env, parseArguments(name, verb, args));
  const common = Object.entries(commonFlagsOf(verb)).filter(([key]) => key in given);
  const flags: CommonFlags = Object.fromEntries(
    common.map(([key, parameter]) => [key, checkValue(key, parameter, given[key])]),
  );
  const { root, format = formatsOf(verb)[0] ?? 'text', pretty, dryRun } = flags;
  const { actor = given.actor?.toString(), principal = given.principal?.toString() } = flags;
  const printsJson = format === 'json' || format === 'html';
  if (pretty && !printsJson) stderr.write('--pretty only affects --format=json\n');

  const onPhase = flags.trace ? tracerOn(stderr) : undefined;
  onPhase?.('start');
  const progress = progressOn(stderr, env);
  const context: Call = {
    cwd,
    root: findRoot(cwd, root),
    rootWasNamed: root !== undefined,
    actor,
    principal,
    dryRun,
    format,
    commands: COMMANDS,
    program: console.program,
    readStandardInput,
    onProgress: progress.show,
    emit: (part) => void stdout.write(formatJson(part)),
    confirm: console.confirm,
    signal: given.follow ? console.unheard?.() : undefined,
    onPhase,
  };
  const [report, render] = await Promise.all([
    dispatch(name, verb, given, context).finally(progress.clear),
    printsJson ? undefined : loadRenderer(name, verb, format),
  ]);
  onPhase?.(verb.effect === 'commits' ? 'finish' : 'run');

  const leftOut = report.metadata?.left_out as LeftOut[] | undefined;
  if (leftOut) stderr.write(harmless((await import('../text/left-out.ts')).leftOutText(leftOut)));
  if (printsJson) stdout.write(formatJson(envelopeOf(report), pretty));
  else if (render) {
    const style = styleFor(stdout, env);
    const columns = stdout.isTTY && !given.noTrunc ? stdout.columns : undefined;
    const warn = (text: string): void => void stderr.write(harmless(text));
    const has = (flag: string): boolean => given[flag] === true;
    stdout.write(harmless(render(report, { format, style, onTerminal: stdout.isTTY, columns, warn, has })));
  }
  onPhase?.('print');
  return report.exit ?? 0;
}
