import { existsSync, realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Call } from '../../kernel/verbs/declaration.ts';
import { planCachePath } from '../../model/history/view.ts';
import { HOOKS_FILE } from '../../model/project/layout.ts';
import { parseCached } from '../../platform/cache/parse-cache.ts';
import { readText, withoutMark } from '../../platform/documents/read-text.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Repository } from '../../platform/git/repository.ts';
import type { Entries } from './parse.ts';

export interface Hooks extends Entries {
  repository: Repository;
  text: string;
}

/** As history records them. `add ac` is an `add`, and `redo` repeats the action that it brings back. */
const actionsOf = (commands: Call['commands'] = {}): string[] =>
  Object.entries(commands).flatMap(([name, { effect }]) =>
    effect === 'commits' && name !== 'add ac' && name !== 'redo'
      ? name.replace(/^contract /, '').replaceAll(' ', '-')
      : [],
  );

function readOwnText(root: string): string {
  // The file comes with a clone, and `trust` prints it.
  if (relative(realpathSync(root), realpathSync(join(root, HOOKS_FILE))).startsWith('../'))
    throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${HOOKS_FILE} is a link that leads out of the project`);
  return withoutMark(readText(join(root, HOOKS_FILE), { name: HOOKS_FILE })).replaceAll('\r\n', '\n');
}

/** A checkout's hooks, if it has the file. They come from a cache, which spares each verb the loading of the parser. */
export async function loadHooks(repository: Repository, { commands }: Call): Promise<Hooks | undefined> {
  const { root } = repository;
  if (!existsSync(join(root, HOOKS_FILE))) return undefined;
  const parsed = await parseCached<Omit<Hooks, 'repository'>>({
    root,
    paths: [HOOKS_FILE],
    cacheFile: planCachePath(repository, 'hooks'),
    async loadParser() {
      const { parseHooks } = await import('./parse.ts');
      return (path) => {
        try {
          const text = readOwnText(root);
          return { text, ...parseHooks(path, text, actionsOf(commands)) };
        } catch (error) {
          if (!(error instanceof AiwfError)) throw error;
          return { text: '', before: [], after: [], problem: { message: error.message, hint: error.facts.hint } };
        }
      };
    },
  });
  const hooks = parsed.files.get(HOOKS_FILE);
  return hooks && { ...hooks, repository };
}

export function requireSound({ problem }: Hooks): void {
  if (problem) throw new AiwfError('USER.INPUT.UNREADABLE_FILE', problem.message, { hint: problem.hint });
}
