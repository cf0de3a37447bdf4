import { isError } from '../../../model/findings/finding.ts';
import { AiwfError, asAiwfError } from '../../../platform/errors/aiwf-error.ts';
import type { Operation } from '../definition/format.ts';
import { failure, success, timeoutError } from '../engine/attempt.ts';
import { folderOf } from '../engine/command.ts';
import { withinTime } from '../engine/interruption.ts';
import type { Attempt, Occasion, Run } from '../engine/run.ts';
import { datumAt } from '../language/json.ts';
import { verbCall } from './names.ts';

/** Runs one of our own verbs, in this process. */
export async function runVerb(run: Run, operation: string, state: Operation, occasion: Occasion): Promise<Attempt> {
  const { what, prefix } = occasion;
  const { context } = run.setting;
  const { verb, input } = verbCall(context.commands, operation, state.inputs);
  const { actor = context.actor, principal = context.principal } = input as { actor?: string; principal?: string };
  const own = {
    ...context,
    cwd: folderOf(run, state.dir),
    actor,
    principal,
    format: 'json',
    readStandardInput: undefined,
  };

  async function call(signal: AbortSignal): Promise<Attempt> {
    const { result, findings = [], exit = 0 } = await context.above.run(verb, input, { ...own, signal });
    const subject = datumAt(result, ['subject']);
    if (subject) run.say(String(subject), prefix);
    for (const { severity, message } of findings) run.say(`${severity}: ${message}`, prefix);
    const answer = { stdout: JSON.stringify(result ?? null), exitCode: exit };
    if (exit === 0) return success(answer);
    const cause = findings.find(isError)?.message ?? `\`aiwf ${verb}\` exited with ${exit}`;
    return failure(new AiwfError('EXECUTION.OPERATION.FAILED', run.mask(`${what} failed: ${cause}`)), answer);
  }

  function refused(cause: unknown): Attempt {
    const { code, message, facts, exit } = asAiwfError(cause);
    const error = new AiwfError(code, run.mask(`${what} failed: ${message}`), { ...facts, exit: 1 });
    return failure(error, { exitCode: exit, stderr: message });
  }

  const { value, timedOut } = await withinTime(state.timeout, occasion.signal, (signal) => call(signal).catch(refused));
  return timedOut && value.error ? failure(timeoutError(what, state.timeout)) : value;
}
