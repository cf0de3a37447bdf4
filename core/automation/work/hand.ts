import { delimiter, join } from 'node:path';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { replaceFile } from '../../platform/documents/replace-file.ts';
import { AiwfError, invalid, missing } from '../../platform/errors/aiwf-error.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { findProgram } from '../../platform/programs/find-program.ts';
import { type Provider, providersOf, requireProvider } from '../workflows/agents/providers.ts';
import { type Assembly, assemble } from '../workflows/assemble.ts';
import { duration } from '../workflows/definition/scalars.ts';
import { timeoutError } from '../workflows/engine/attempt.ts';
import { withinTime } from '../workflows/engine/interruption.ts';
import type { Run } from '../workflows/engine/run.ts';
import { runToEnd } from '../workflows/engine/walk.ts';
import { requireWorkflowFile } from '../workflows/files.ts';
import { shellQuoted } from '../workflows/language/shell.ts';
import { newRun } from '../workflows/start.ts';
import { workFolder } from './jobs.ts';

const WORKFLOW = 'work-item';
/** The provider that `--run` makes of its command. */
const COMMAND = 'command';

export interface HandInput {
  agent?: string;
  run?: string;
  timeout?: string;
}

/** Who does the work on an item, and by which workflow. It is settled before the first item is claimed. */
export interface Hand {
  actor: string;
  provider: string;
  command: readonly string[];
  assembly: Assembly;
  /** The workflow's file, if it is not the built-in one. */
  replacement?: string;
  timeout?: number;
}

function runFor(context: Context, hand: Hand, item: string, brief: string, env?: Record<string, string>): Run {
  const offered = Object.entries({ item, brief, provider: hand.provider });
  const declared = offered.filter(([name]) => hand.assembly.workflow.inputs.some((input) => input.name === name));
  return newRun(context, hand.assembly, new Map(declared), env);
}

function providerOf(root: string, { agent, run }: HandInput): Provider {
  if (agent && run) throw invalid('give --agent or --run, not both');
  if (run?.trim()) return { command: ['/bin/sh', '-c', run], output: 'text' };
  if (!agent) throw missing('say who is to do the work', "Give --agent claude, or --run 'a command'");
  const provider = requireProvider(providersOf(root), agent);
  const [program = ''] = provider.command;
  if (findProgram(program, root)) return provider;
  throw new AiwfError('USER.INPUT.MISSING_FILE', `the program ${program} was not found`, {
    hint: `Install it, or correct providers.${agent}.command in aiwf.yaml`,
  });
}

export function chooseHand(context: Context, input: HandInput): Hand {
  const { root } = context;
  const { data: timeout, error } = duration.optional().safeParse(input.timeout);
  if (error) throw invalid(`--timeout takes seconds, or a time such as 30m, not '${input.timeout}'`);
  const [name, provider] = [input.agent || COMMAND, providerOf(root, input)];
  const { source, path } = requireWorkflowFile(root, WORKFLOW);
  const hand = {
    actor: `ai/${name.replace(/[\s/]/g, '-')}`,
    provider: name,
    command: provider.command,
    assembly: assemble({ ...context, providers: new Map([[name, provider]]) }, WORKFLOW).assembly,
    replacement: source === 'builtin' ? undefined : path,
    timeout,
  };
  // A workflow that needs some other input is refused here.
  runFor(context, hand, 'M-0001', 'A brief');
  return hand;
}

/** A PATH on which `aiwf` is this very program, however it was started. */
export function pathWithSelf(repository: Repository, { program }: Context): string {
  const { PATH = '' } = process.env;
  if (!program) return PATH;
  const folder = join(workFolder(repository), 'bin');
  replaceFile(join(folder, 'aiwf'), `#!/bin/sh\nexec ${program.map(shellQuoted).join(' ')} "$@"\n`, 0o755);
  return folder + delimiter + PATH;
}

/** Runs the workflow in the context's root, as the context's agent, and throws unless it succeeds. */
export async function doItem(
  context: Context & { actor: string; principal: string; signal: AbortSignal },
  hand: Hand,
  { id, brief, path }: { id: string; brief: string; path: string },
): Promise<void> {
  const env = { AIWF_ITEM: id, AIWF_ACTOR: context.actor, AIWF_PRINCIPAL: context.principal, PATH: path };
  const run = runFor(context, hand, id, brief, env);
  const { value: end, timedOut } = await withinTime(hand.timeout, context.signal, (timed) => runToEnd(run, timed));
  if (end.error) throw timedOut ? timeoutError('the agent', hand.timeout) : end.error;
}
