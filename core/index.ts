// The library's whole surface. Whatever is added here is a promise to keep.

import { runVerb } from './dispatch.ts';
import type { Report } from './kernel/verbs/declaration.ts';
import { findRoot } from './model/project/root.ts';
import { asAiwfError, oneOf } from './platform/errors/aiwf-error.ts';
import { type InputFor, type ResultOf, VERBS, type VerbName } from './verbs.ts';

export type { Finding } from './model/findings/finding.ts';
export { FindingsError } from './model/findings/findings-error.ts';
export { AiwfError } from './platform/errors/aiwf-error.ts';
export type { InputFor, Report, ResultOf, VerbName };

export interface RunOptions {
  /** A folder in the project. Files named in the input count from here. By default, the working directory. */
  cwd?: string;
  /** Such as `ai/builder`. By default, the human that git knows. */
  actor?: string;
  /** The human who answers for an agent. */
  principal?: string;
  dryRun?: boolean;
}

/** Runs a verb as the command line would, and gives its answer as data. Every failure is an `AiwfError`. */
export async function run<Name extends VerbName>(
  name: Name,
  input: InputFor<Name>,
  { cwd = process.cwd(), actor, principal, dryRun }: RunOptions = {},
): Promise<Report<ResultOf<Name>>> {
  try {
    oneOf('verb', name, Object.keys(VERBS));
    return await runVerb(name, input, { cwd, root: findRoot(cwd), actor, principal, dryRun });
  } catch (error) {
    throw asAiwfError(error);
  }
}
