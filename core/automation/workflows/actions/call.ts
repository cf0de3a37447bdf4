import type { Progress } from '../../../kernel/verbs/declaration.ts';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import type { Assembly } from '../assemble.ts';
import type { Call } from '../definition/format.ts';
import { resolveInputs } from '../definition/inputs.ts';
import { failure, success, timeoutError } from '../engine/attempt.ts';
import { withinTime } from '../engine/interruption.ts';
import { type Attempt, type Occasion, Run } from '../engine/run.ts';
import { outputsOf, runToEnd } from '../engine/walk.ts';
import { filledData } from '../language/json.ts';

export async function runCall(run: Run, call: Call, { what, signal, prefix }: Occasion): Promise<Attempt> {
  const { context } = run.setting;
  const callee = run.assembly.callees.get(call.workflow) as Assembly;
  // An optional input of the caller's that was not given leaves the callee its default.
  const given = Object.entries(filledData(call.inputs, run.strictLookup)).filter(([, value]) => value !== '');
  const inputs = resolveInputs(context.root, callee.name, callee.workflow.inputs, new Map(given));
  const onProgress = ({ label }: Progress): void => run.say(label, prefix);
  const inner = new Run({ ...run.setting, context: { ...context, onProgress } }, callee, inputs, run);
  const { value: end, timedOut } = await withinTime(call.timeout, signal, (timed) => runToEnd(inner, timed));

  const outputs = outputsOf(inner);
  const renamed = Object.entries(call.outputs).map(([theirs, ours]) => [ours, outputs[theirs]]);
  const result = {
    stdout: Object.values(outputs)[0] ?? inner.steps.at(-1)?.stdout ?? '',
    response: { ...outputs, ...Object.fromEntries(renamed) },
    tokens: inner.steps.reduce((sum, { tokens = 0 }) => sum + tokens, 0),
  };
  if (!end.error) return success(result);
  const { code, message, facts } = end.error;
  const error = timedOut
    ? timeoutError(what, call.timeout)
    : new AiwfError(code, `in ${callee.name}, ${message}`, facts);
  return failure(error, { ...result, exitCode: inner.failure?.exitCode });
}
