import type { AnyVerb } from '../../core/verbs/declaration.ts';
import { VERBS } from '../../core/verbs/table.ts';

/** The kernel's verbs, and the commands that only the program has. */
export const COMMANDS: Readonly<Record<string, AnyVerb>> = { ...VERBS };
