import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { COMMIT_END, parseEnd } from '../model/graph/ends.ts';
import { isEndOn } from '../model/graph/relations.ts';
import { requireTarget } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { AiwfError, invalid } from '../platform/errors/aiwf-error.ts';
import { resolveCommit } from '../platform/git/repository.ts';
import type { SurroundingsOptions } from './workspace/surroundings.ts';

interface ResolveOptions extends SurroundingsOptions {
  /** Where a path is looked for before the top of the repository. */
  cwd?: string;
}

async function resolveCommitEnd(project: Project, name: string): Promise<string> {
  const hash = await resolveCommit(project.root, name);
  if (hash) return COMMIT_END + hash;
  throw new AiwfError('USER.INPUT.UNKNOWN_ID', `no commit is named ${name}`, { details: { id: COMMIT_END + name } });
}

/** An end as it is stored, from how it was typed. What it names must exist. */
export async function resolveEnd(project: Project, typed: string, options: ResolveOptions = {}): Promise<string> {
  const end = parseEnd(typed);
  if (end.type === 'commit') return resolveCommitEnd(project, end.name);
  if (/^\w+:\/\//.test(typed))
    throw invalid(
      `a link cannot end at an address such as ${typed}`,
      'Keep it with `aiwf set <id> references=<address>`',
    );
  const folders = [options.cwd, project.repository?.top].filter((folder) => folder !== undefined);
  const isMistypedId =
    /^[\w-]*(?:\/AC-\w*)?$/i.test(typed) && !(typed && folders.some((folder) => existsSync(resolve(folder, typed))));
  if (!end.repository && (end.type === 'entity' || isMistypedId)) return requireTarget(project, typed).id;
  return (await import('./resolve-outside.ts')).resolveOutside(project, end, options);
}

/** The same for an end of a link that exists, which is taken as it is stored even if what it names has gone. */
export async function resolveStoredEnd(project: Project, typed: string, options?: ResolveOptions): Promise<string> {
  const stored = project.links.some(({ from, to }) => isEndOn(from, typed) || isEndOn(to, typed));
  return stored ? typed : resolveEnd(project, typed, options);
}
