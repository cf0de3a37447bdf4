import type { Context, Progress } from '../../kernel/verbs/declaration.ts';
import type { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { type Assembly, assemble } from './assemble.ts';
import { STATES, WORKFLOW } from './definition/format.ts';
import { timeoutError } from './engine/attempt.ts';
import { interruptibly, withinTime } from './engine/interruption.ts';
import type { Status } from './engine/run.ts';
import { runToEnd } from './engine/walk.ts';
import { verbatim } from './language/references.ts';
import { newRun } from './start.ts';

/** Work that something other than `workflow run` asks for: a shell command, or a workflow by its name. */
export type Task = { run: string } | { workflow: string; inputs?: Record<string, string> };

export interface TaskEnd {
  status: Status;
  /** What was printed, on either stream, with secrets masked. */
  output: string;
  error?: AiwfError;
}

/** The command is read by the shell as it stands: braces in it are no references. */
function oneStep(home: string, command: string): Assembly {
  const step = { ...STATES.step.parse({ type: 'step' }), command: `eval ${verbatim(command)}` };
  const workflow = { ...WORKFLOW.parse({ name: 'run', states: {} }), initial: 'run', states: new Map([['run', step]]) };
  return { name: 'run', home, workflow, callees: new Map(), providers: new Map() };
}

/** Runs a task in the context's root. A failure of the work is returned; only a workflow that cannot start throws. */
export async function runTask(
  context: Context,
  task: Task,
  { env, timeout }: { env?: Record<string, string>; timeout?: number } = {},
): Promise<TaskEnd> {
  const isCommand = 'run' in task;
  const lines: string[] = [];
  const onProgress = ({ label }: Progress): void => {
    // Of a lone command, only what it printed is of interest: that is what is indented.
    if (isCommand && !label.startsWith('  ')) return;
    lines.push(isCommand ? label.slice(2) : label);
    context.onProgress?.({ label });
  };
  const assembly = isCommand ? oneStep(context.root, task.run) : assemble(context, task.workflow).assembly;
  const given = new Map(Object.entries((!isCommand && task.inputs) || {}));
  const run = newRun({ ...context, onProgress }, assembly, given, env);
  const { value: end, timedOut } = await interruptibly(
    (signal) => withinTime(timeout, signal, (timed) => runToEnd(run, timed)),
    context.signal,
  );
  const output = lines.map((line) => `${line}\n`).join('');
  if (timedOut && end.status === 'cancelled')
    return { status: 'failure', output, error: timeoutError(isCommand ? 'the command' : assembly.name, timeout) };
  return { status: end.status, output, error: end.error };
}
