import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { askGit } from '../../platform/git/git.ts';

export interface Identity {
  actor: string;
  principal?: string;
}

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
