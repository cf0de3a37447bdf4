import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { assemble } from './assemble.ts';
import { isAction } from './definition/format.ts';
import { reachable } from './definition/graph.ts';
import { parseAssignment } from './definition/inputs.ts';
import { findingsOf } from './definition/problems.ts';
import { interruptibly } from './engine/interruption.ts';
import type { Run, Status } from './engine/run.ts';
import { outputsOf, runToEnd } from './engine/walk.ts';
import { folded, type Lookup } from './language/references.ts';
import { newRun } from './start.ts';
import { asWritten, summaryOf } from './summary.ts';

interface StepResult {
  name: string;
  status: Status | 'planned';
  exit_code?: number;
  output?: string;
  stderr?: string;
  attempts?: number;
  tokens_used?: number;
  /** Only in a dry run. */
  command?: string;
}

export interface RunResult {
  name: string;
  status: Status | 'planned';
  message?: string;
  steps: StepResult[];
  outputs?: Record<string, string>;
}

/** Every step that a run could reach, nearest first. Only the inputs are known yet. */
function plannedSteps(run: Run): StepResult[] {
  const lookup: Lookup = (reference) => (folded(reference[0]) === 'inputs' ? run.lookup : asWritten)(reference);
  return [...reachable(run.workflow, [run.workflow.initial])].flatMap((name) => {
    const state = run.workflow.states.get(name);
    if (!state || !isAction(state)) return [];
    const summary = summaryOf(state, (reference) => run.mask(String(lookup(reference)))) ?? '';
    return { name, status: 'planned', command: run.mask(state.type === 'step' ? summary : `${state.type} ${summary}`) };
  });
}

export async function runWorkflow(
  context: Context,
  input: { name: string; input?: string[]; dryRun?: boolean },
): Promise<Report<RunResult>> {
  const { assembly, problems } = assemble(context, input.name);
  const { name } = assembly;
  const run = newRun(context, assembly, new Map(input.input?.map(parseAssignment)));
  for (const { path, line, message } of findingsOf(problems)) run.say(`warning: ${path}:${line}: ${message}`);
  if (input.dryRun || context.dryRun) return { result: { name, status: 'planned', steps: plannedSteps(run) } };

  const { status, message, error } = await interruptibly((signal) => runToEnd(run, signal), context.signal);
  const steps = run.steps.map((step) => ({
    name: step.name,
    status: step.status,
    exit_code: step.exitCode,
    output: run.mask(step.stdout),
    stderr: run.mask(step.stderr),
    attempts: step.attempts,
    tokens_used: step.tokens || undefined,
  }));
  const outputs = Object.entries(outputsOf(run)).map(([key, value]) => [key, run.mask(value)]);
  const result = {
    name,
    status,
    message,
    steps,
    outputs: outputs.length > 0 ? Object.fromEntries(outputs) : undefined,
  };
  if (error) throw new AiwfError(error.code, run.mask(error.message), { ...error.facts, exit: 1, result });
  return { result };
}
