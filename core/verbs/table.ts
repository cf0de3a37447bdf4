import { linkVerbs } from '../links/verbs.ts';
import { planVerbs } from '../plan/verbs.ts';
import { reportVerbs } from '../reports/verbs.ts';
import { stashVerbs } from '../stash/verbs.ts';
import type { InputOf } from './declaration.ts';

/** Every verb, by the words that name it on the command line. Each domain declares its own. */
export const VERBS = {
  ...reportVerbs,
  ...planVerbs,
  ...stashVerbs,
  ...linkVerbs,
};

export type VerbName = keyof typeof VERBS;
export type InputFor<Name extends VerbName> = InputOf<(typeof VERBS)[Name]['parameters']>;
export type ResultOf<Name extends VerbName> = Awaited<ReturnType<(typeof VERBS)[Name]['execute']>>['result'];
