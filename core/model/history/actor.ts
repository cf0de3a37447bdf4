import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { askGit } from '../../platform/git/git.ts';

export const isActor = (text: string): boolean => /^[^\s/]+\/[^\s/]+$/.test(text);

export const isHuman = (text: string): boolean => text.startsWith('human/') && isActor(text);

export function requireActor(text: string): string {
  if (isActor(text)) return text;
  throw new AiwfError(
    'USER.PROVENANCE.NO_IDENTITY',
    `'${text}' is not an actor: write <role>/<name>, such as human/dev or ai/builder`,
  );
}

export const configuredEmail = (root: string): Promise<string | undefined> => askGit(root, ['config', 'user.email']);

export function actorFromEmail(email: string | undefined): string {
  const name = /^([^@]+)@/.exec(email ?? '')?.[1];
  if (name) return requireActor(`human/${name}`);
  throw new AiwfError(
    'USER.PROVENANCE.NO_IDENTITY',
    email ? `git's user.email, '${email}', is not an address` : "git's user.email is not set",
  );
}

/** The actor that was named, else the human that git knows. */
export const resolveActor = async (root: string, named: string | undefined): Promise<string> =>
  named === undefined ? actorFromEmail(await configuredEmail(root)) : requireActor(named);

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
