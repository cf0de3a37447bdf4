import { resolveActor } from '../../model/history/actor.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Context, Report } from '../verbs/declaration.ts';

export async function whoami(
  { root, actor: settled }: Context,
  { actor = settled }: { actor?: string },
): Promise<Report<{ actor: string; source: string }>> {
  const source = actor === undefined ? 'git config user.email' : '--actor flag';
  try {
    return { result: { actor: await resolveActor(root, actor), source } };
  } catch (error) {
    // Having no identity is this verb's answer rather than a fault in how it was called.
    if (error instanceof AiwfError && error.exit === 2) error.facts.exit = 1;
    throw error;
  }
}
