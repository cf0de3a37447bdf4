import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { COMMIT_END } from '../../model/graph/ends.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import { findRoot } from '../../model/project/root.ts';
import { editYaml, type YamlEdit } from '../../platform/documents/edit-yaml.ts';
import { readText } from '../../platform/documents/read-text.ts';
import { AiwfError, invalid, refused } from '../../platform/errors/aiwf-error.ts';
import { askGit } from '../../platform/git/git.ts';
import { findRepository, type Repository } from '../../platform/git/repository.ts';
import { type Member, requirePlainWord, requireWorkspace, saveDotfile, type Workspace } from './store.ts';

export interface MemberAnswer {
  workspace: string;
  repository: Member;
  changed: boolean;
}

const NAME_HINT = 'Give it another name with --name';

const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

function edit({ file }: Workspace, change: YamlEdit): void {
  saveDotfile(file, editYaml(readText(file), [change], { file }));
}

/** The address of `origin` is the same for every teammate, where the folder may not be. */
async function defaultName({ top }: Repository): Promise<string> {
  const origin = await askGit(top, ['config', '--get', 'remote.origin.url']);
  return (
    origin
      ?.replace(/\/*(?:\.git)?\/*$/, '')
      .split(/[/:\\]/)
      .at(-1) || basename(top)
  );
}

/** The project that a folder is in, or else the top of its repository. */
function rootOf({ root, top }: Repository): string {
  const nearest = findRoot(root);
  return nearest.startsWith(top) && existsSync(join(nearest, CONFIG_FILE)) ? nearest : top;
}

export async function addMember(
  { cwd }: Context,
  input: { path: string; name?: string; workspace?: string },
): Promise<Report<MemberAnswer>> {
  const workspace = await requireWorkspace(input.workspace);
  const folder = realPath(resolve(cwd, input.path));
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new AiwfError('USER.INPUT.MISSING_FILE', `the folder ${folder} does not exist`, {
      details: { path: folder },
    });
  const repository = await findRepository(folder);
  if (!repository) throw invalid(`${folder} is not in a git repository`);
  const path = rootOf(repository);
  const answer = (name: string, changed: boolean): Report<MemberAnswer> => ({
    result: { workspace: workspace.name, repository: { name, path }, changed },
  });

  const present = workspace.members.find((member) => realPath(member.path) === path);
  if (present && (input.name ?? present.name) === present.name) return answer(present.name, false);
  if (present)
    throw refused(`${path} is already in ${workspace.name}, as ${present.name}`, 'To rename it, remove it first');
  const name = requirePlainWord('repository', input.name ?? (await defaultName(repository)), NAME_HINT);
  if (`${name}:` === COMMIT_END)
    throw invalid(`'${name}' cannot name a repository, since links use it for commits`, NAME_HINT);
  const namesake = workspace.members.find((member) => member.name === name);
  // Adding a repository that has moved is how the workspace learns of its new place.
  if (namesake && existsSync(namesake.path)) throw refused(`${name} already names ${namesake.path}`, NAME_HINT);

  edit(
    workspace,
    workspace.members.length > 0
      ? { path: ['repositories', name], value: path }
      : { path: ['repositories'], value: { [name]: path } },
  );
  return answer(name, true);
}

export async function removeMember(
  { cwd }: Context,
  input: { repository: string; workspace?: string },
): Promise<Report<MemberAnswer>> {
  const workspace = await requireWorkspace(input.workspace);
  const { members } = workspace;
  const path = realPath(resolve(cwd, input.repository));
  const member =
    members.find(({ name }) => name === input.repository) ?? members.find((each) => realPath(each.path) === path);
  if (!member) {
    throw new AiwfError('USER.INPUT.UNKNOWN_NAME', `'${input.repository}' is not in the workspace ${workspace.name}`, {
      nearest: { given: input.repository, among: members.map(({ name }) => name) },
    });
  }
  edit(workspace, { path: members.length > 1 ? ['repositories', member.name] : ['repositories'], value: undefined });
  return { result: { workspace: workspace.name, repository: member, changed: true } };
}
