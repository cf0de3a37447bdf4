import type { Context } from '../../kernel/verbs/declaration.ts';
import type { Repository } from '../../platform/git/repository.ts';
import type { Hand } from './hand.ts';

/** What the workers of one run share. */
export interface Shift {
  /** Its actor is the human who started the run. */
  context: Context & { actor: string; signal: AbortSignal };
  repository: Repository;
  trunk: string;
  hand: Hand;
  /** The agents' PATH. */
  path: string;
  lands: boolean;
  /** For work that takes the repository's lock, which is then handed on in order and not by polling. */
  inTurn<T>(work: () => Promise<T>): Promise<T>;
}
