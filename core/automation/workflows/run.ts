import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Workflow } from './definition/format.ts';
import { reachable } from './definition/graph.ts';
import { resolveInputs } from './definition/inputs.ts';
import { loadWorkflow } from './definition/load.ts';
import { errorOf, findingsOf, requireSound } from './definition/problems.ts';
import type { SourceFile } from './definition/source-file.ts';
import { Run, type Status } from './engine/run.ts';
import { runToEnd } from './engine/walk.ts';
import { requireWorkflowFile } from './files.ts';
import { filled, folded, type Lookup } from './language/references.ts';

interface StepResult {
  name: string;
  status: Status | 'planned';
  exit_code?: number;
  output?: string;
  stderr?: string;
  attempts?: number;
  /** Only in a dry run. */
  command?: string;
}

export interface RunResult {
  name: string;
  status: Status | 'planned';
  message?: string;
  steps: StepResult[];
}

function requireRunnable(source: SourceFile, { states }: Workflow): void {
  for (const [name, { type }] of states) {
    if (type === 'step' || type === 'parallel' || type === 'terminal') continue;
    const message = `the state '${name}' has the type ${type}, which aiwf can show but not run`;
    const hint = 'Do that work in the command of a step';
    throw errorOf(source.locate(['states', name, 'type'], { kind: 'unsupported-state', message, hint }));
  }
}

/** Every step that a run could reach, nearest first. Only the inputs are known yet. */
function plannedSteps(run: Run): StepResult[] {
  const lookup: Lookup = (reference) =>
    folded(reference[0]) === 'inputs' ? run.lookup(reference) : `{{${reference.join('.')}}}`;
  return [...reachable(run.workflow, [run.workflow.initial])].flatMap((name) => {
    const state = run.workflow.states.get(name);
    if (state?.type !== 'step') return [];
    return { name, status: 'planned', command: run.mask(filled(state.command, lookup)).trim() };
  });
}

export async function runWorkflow(
  context: Context,
  input: { name: string; input?: string[]; dryRun?: boolean },
): Promise<Report<RunResult>> {
  const { root } = context;
  const file = requireWorkflowFile(root, input.name);
  const { name } = file;
  const loaded = loadWorkflow(root, file);
  const workflow = requireSound(loaded);
  requireRunnable(loaded.source, workflow);
  const run = new Run(context, workflow, resolveInputs(root, name, workflow.inputs, input.input ?? []));
  for (const { path, line, message } of findingsOf(loaded.source.problems))
    run.say(`warning: ${path}:${line}: ${message}`);
  if (input.dryRun || context.dryRun) return { result: { name, status: 'planned', steps: plannedSteps(run) } };

  const { status, message, error } = await runToEnd(run);
  const steps = run.steps.map((step) => ({
    name: step.name,
    status: step.status,
    exit_code: step.exitCode,
    output: run.mask(step.stdout),
    stderr: run.mask(step.stderr),
    attempts: step.attempts,
  }));
  const result = { name, status, message, steps };
  if (error) throw new AiwfError(error.code, error.message, { ...error.facts, result });
  return { result };
}
