import type { Context } from '../../kernel/verbs/declaration.ts';
import { perform } from './actions/perform.ts';
import type { Assembly } from './assemble.ts';
import { resolveInputs } from './definition/inputs.ts';
import { Run } from './engine/run.ts';

/** A run that has yet to take its first step. `env` is added to our own environment. */
export function newRun(
  context: Context,
  assembly: Assembly,
  given: ReadonlyMap<string, string>,
  env: Record<string, string> = {},
): Run {
  const inputs = resolveInputs(context.root, assembly.name, assembly.workflow.inputs, given);
  return new Run({ context, env: { ...process.env, ...env }, perform }, assembly, inputs);
}
