import type { AnyVerb, Context, Report } from './kernel/verbs/declaration.ts';
import { type RawInput, readInput } from './kernel/verbs/input.ts';
import { type InputFor, type ResultOf, VERBS, type VerbName } from './verbs.ts';

/** Runs a verb on input that is only known at run time: a command line, a prompt or a tool call. */
export async function dispatch(name: string, verb: AnyVerb, raw: RawInput, context: Context): Promise<Report<unknown>> {
  const input = (await readInput(verb, raw, context)) as never;
  return verb.execute({ commands: VERBS, ...context }, input, name);
}

/** The same, with the input and the result typed by the verb's name. */
export const runVerb = <Name extends VerbName>(
  name: Name,
  input: InputFor<Name>,
  context: Context,
): Promise<Report<ResultOf<Name>>> => dispatch(name, VERBS[name], input, context) as Promise<Report<ResultOf<Name>>>;
