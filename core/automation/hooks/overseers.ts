import type { Overseer } from '../../kernel/changes/overseer.ts';
import type { Context } from '../../kernel/verbs/declaration.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { announcer } from './announce.ts';
import { gatekeeper } from './gates.ts';
import { loadHooks } from './load.ts';

/** The hooks' part in one change. */
export async function hookOverseers(repository: Repository, context: Context): Promise<Overseer[]> {
  const hooks = await loadHooks(repository, context);
  return hooks ? [gatekeeper(context, hooks), announcer(context, hooks)] : [];
}
