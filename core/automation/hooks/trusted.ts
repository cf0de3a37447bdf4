import { join } from 'node:path';
import { HOOKS_FILE } from '../../model/project/layout.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { digestOf, readState, sharedPath } from '../state.ts';
import type { Gate } from './entries.ts';
import type { Hooks } from './load.ts';

export interface Trust {
  /** Of each content that was trusted, since branches differ. */
  digests: string[];
  /** The gates that were trusted last. Editing one away leaves the file untrusted, and what it covered refused. */
  gates: Gate[];
}

export interface Source {
  path: string;
  content: string | Buffer;
}

export const trustPath = (repository: Repository): string => join(sharedPath(repository, 'hooks'), 'trust.json');

export const readTrust = (repository: Repository): Trust =>
  readState<Trust>(trustPath(repository)) ?? { digests: [], gates: [] };

/** The hooks file and all that its workflows stand on. Throws if one of them is missing or unsound. */
export async function sourcesOf({ repository, text, before, after }: Hooks): Promise<Source[]> {
  const workflows = new Set([...before, ...after].flatMap((entry) => ('workflow' in entry ? entry.workflow : [])));
  const sources = new Map<string, Source>([[HOOKS_FILE, { path: HOOKS_FILE, content: text }]]);
  for (const workflow of workflows) {
    const { filesBehind } = await import('../workflows/footing.ts');
    for (const source of filesBehind(repository.root, workflow)) sources.set(source.path, source);
  }
  return [...sources.values()];
}

export const digestOfSources = (sources: readonly Source[]): string =>
  digestOf(JSON.stringify(sources.map(({ path, content }) => [path, digestOf(content)])));

/** The digest under which the hooks are trusted as they stand, if they are. */
export async function trustedAs(hooks: Hooks): Promise<string | undefined> {
  try {
    const digest = digestOfSources(await sourcesOf(hooks));
    return readTrust(hooks.repository).digests.find((trusted) => trusted === digest);
  } catch (error) {
    // `trust` says what is wrong with the workflow.
    if (error instanceof AiwfError) return undefined;
    throw error;
  }
}

export const TRUST_HINT = 'A human reads it and allows it with `aiwf trust`';
