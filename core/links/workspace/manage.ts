import { existsSync, rmSync } from 'node:fs';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { AiwfError, asAiwfError, refused } from '../../platform/errors/aiwf-error.ts';
import { openMember } from './checkout.ts';
import {
  currentFile,
  currentName,
  FORMAT_VERSION,
  type Member,
  readWorkspace,
  requireWorkspace,
  saveDotfile,
  workspaceFile,
  workspaceNames,
} from './store.ts';

export interface WorkspaceAnswer {
  workspace: string;
  current: boolean;
}

export interface WorkspaceView extends WorkspaceAnswer {
  file: string;
  repositories: (Member & { problem?: string })[];
}

export interface WorkspaceList {
  workspaces: { name: string; current: boolean; repositories: string[]; problem?: string }[];
}

const about = (workspace: string): WorkspaceAnswer => ({ workspace, current: currentName() === workspace });

export function createWorkspace(_context: Context, { name }: { name: string }): Report<WorkspaceAnswer> {
  const file = workspaceFile(name);
  if (existsSync(file))
    throw refused(`the workspace ${name} already exists`, `\`aiwf workspace use ${name}\` switches to it`);
  saveDotfile(file, `version: ${FORMAT_VERSION}\n`);
  if (!currentName()) saveDotfile(currentFile(), `${name}\n`);
  return { result: about(name) };
}

export async function useWorkspace(_context: Context, { name }: { name: string }): Promise<Report<WorkspaceAnswer>> {
  await readWorkspace(name);
  saveDotfile(currentFile(), `${name}\n`);
  return { result: about(name) };
}

export async function deleteWorkspace(_context: Context, { name }: { name: string }): Promise<Report<WorkspaceAnswer>> {
  // A file that is not even YAML may go. One of a newer format stays.
  await readWorkspace(name).catch((error) => {
    if (!(error instanceof AiwfError && error.code === 'USER.INPUT.YAML_SYNTAX')) throw error;
  });
  if (currentName() === name) rmSync(currentFile());
  rmSync(workspaceFile(name));
  return { result: about(name) };
}

export async function listWorkspaces(): Promise<Report<WorkspaceList>> {
  const rows = workspaceNames().map(async (name) => {
    const content = await readWorkspace(name).then(
      ({ members }) => ({ repositories: members.map((member) => member.name) }),
      (error) => ({ repositories: [], problem: asAiwfError(error).message }),
    );
    return { name, current: currentName() === name, ...content };
  });
  return { result: { workspaces: await Promise.all(rows) } };
}

export async function showWorkspace(_context: Context, input: { workspace?: string }): Promise<Report<WorkspaceView>> {
  const { name, file, members } = await requireWorkspace(input.workspace);
  const rows = members.map(async (member) => {
    const opened = await openMember(member);
    return 'problem' in opened ? { ...member, ...opened } : member;
  });
  return { result: { ...about(name), file, repositories: await Promise.all(rows) } };
}
