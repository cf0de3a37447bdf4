import { rmSync } from 'node:fs';
import { checkActor } from '../../kernel/provenance/allow.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { HOOKS_FILE } from '../../model/project/layout.ts';
import { AiwfError, missing, refused } from '../../platform/errors/aiwf-error.ts';
import { requireRepository } from '../../platform/git/repository.ts';
import { writeState } from '../state.ts';
import { loadHooks, requireSound } from './load.ts';
import { digestOfSources, readTrust, type Source, sourcesOf, type Trust, trustPath } from './trusted.ts';

export interface Trusted {
  trusted: boolean;
  /** The hooks file, and the files that its workflows stand on. */
  files: string[];
}

function show({ onProgress }: Context, { path, content }: Source): void {
  const text = content.toString();
  const lines = text.includes('\0') ? [`(a program of ${content.length} bytes)`] : text.trimEnd().split(/\r?\n/);
  for (const label of [`${path}:`, ...lines.map((line) => `  ${line}`), '']) onProgress?.({ label });
}

export async function trust(
  context: Context,
  { yes, revoke }: { yes?: boolean; revoke?: boolean },
): Promise<Report<Trusted>> {
  const repository = await requireRepository(context.root);
  if (revoke) {
    rmSync(trustPath(repository), { force: true });
    return { result: { trusted: false, files: [] } };
  }
  const actor = context.actor ?? process.env.AIWF_ACTOR;
  if (actor) checkActor({ actor }, 'never', 'trust hooks');
  const hooks = await loadHooks(repository, context);
  if (!hooks) throw new AiwfError('USER.INPUT.MISSING_FILE', `there is no ${HOOKS_FILE} to trust`);
  requireSound(hooks);

  // What is remembered is what was shown, even if a file changes while the question waits.
  const sources = await sourcesOf(hooks);
  for (const source of sources) show(context, source);
  if (!yes) {
    if (!context.confirm)
      throw missing('there is no terminal to ask on', 'Read the above, then run `aiwf trust --yes`');
    if (!(await context.confirm('Let this run commands and post events, with your rights?')))
      throw refused('nothing was trusted');
  }
  const digests = [...new Set([...readTrust(repository).digests, digestOfSources(sources)])];
  writeState(trustPath(repository), { digests, gates: hooks.before } satisfies Trust);
  return { result: { trusted: true, files: sources.map(({ path }) => path) } };
}
