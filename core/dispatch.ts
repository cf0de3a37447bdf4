import { existsSync } from 'node:fs';
import { clearUpAfterCrash } from './kernel/changes/clear-up.ts';
import type { AnyVerb, Call, Context, Report } from './kernel/verbs/declaration.ts';
import { type RawInput, readInput } from './kernel/verbs/input.ts';
import { HOOKS_FILE } from './model/project/layout.ts';
import { oneOf } from './platform/errors/aiwf-error.ts';
import { findRepository } from './platform/git/repository.ts';
import { type InputFor, type ResultOf, VERBS, type VerbName } from './verbs.ts';

/** Runs a verb on input that has been checked. Every front end comes through here. */
export async function execute(name: string, verb: AnyVerb, input: object, call: Call): Promise<Report<unknown>> {
  const { commands = VERBS } = call;
  const above: Context['above'] = {
    overseers: async (repository, context) => [
      (await import('./team/claims/overseer.ts')).teamOverseer(context.dryRun),
      (await import('./setup/status-request.ts')).statusKeeper(repository),
      ...(existsSync(`${repository.root}/${HOOKS_FILE}`)
        ? await (await import('./automation/hooks/overseers.ts')).hookOverseers(repository, context)
        : []),
    ],
    run: (other, raw, own) => dispatch(other, VERBS[oneOf('verb', other, Object.keys(VERBS) as VerbName[])], raw, own),
    everywhere: async (project) => (await import('./team/elsewhere/everywhere.ts')).planEverywhere(project),
    setUp: async (repository) => (await import('./setup/update.ts')).refresh(repository, commands),
    equip: async (repository) => (await import('./setup/skills.ts')).installIgnoredSkills(repository, commands),
  };
  // The commit path does this under its lock. A verb that needs git says itself when there is none.
  if (verb.effect !== 'commits') await findRepository(call.root).then(clearUpAfterCrash, () => {});
  return verb.execute({ ...call, commands, above }, input as never, name);
}

/** The same, on input that is only known at run time: a command line or a prompt. */
export const dispatch = async (name: string, verb: AnyVerb, raw: RawInput, call: Call): Promise<Report<unknown>> =>
  execute(name, verb, await readInput(verb, raw, call), call);

/** The same, with the input and the result typed by the verb's name. */
export const runVerb = <Name extends VerbName>(
  name: Name,
  input: InputFor<Name>,
  call: Call,
): Promise<Report<ResultOf<Name>>> => dispatch(name, VERBS[name], input, call) as Promise<Report<ResultOf<Name>>>;
