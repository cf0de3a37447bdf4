import type { WorkspaceAnswer, WorkspaceList, WorkspaceView } from '../../../core/links/workspace/manage.ts';
import { lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer } from '../view.ts';

export const NO_MEMBERS = 'No repositories yet. Add one with: aiwf workspace add <path>\n';

export const createdText: Renderer<WorkspaceAnswer> = ({ result: { workspace, current } }) =>
  current
    ? `Created the workspace ${workspace}, which is now in use.\n`
    : `Created the workspace ${workspace}. Switch to it with: aiwf workspace use ${workspace}\n`;

export const usedText: Renderer<WorkspaceAnswer> = ({ result }) => `The workspace ${result.workspace} is now in use.\n`;

export const deletedText: Renderer<WorkspaceAnswer> = ({ result }) => `Deleted the workspace ${result.workspace}.\n`;

export const workspacesText: Renderer<WorkspaceList> = ({ result: { workspaces } }, view) => {
  if (workspaces.length === 0) return 'No workspaces yet. Start one with: aiwf workspace create <name>\n';
  const rows = workspaces.map(({ name, current, repositories, problem }) => [
    `${current ? '*' : ' '} ${name}`,
    problem ?? repositories.join(', '),
  ]);
  return lines(table(view, rows));
};

export const workspaceText: Renderer<WorkspaceView> = ({ result: { workspace, file, repositories } }, view) => {
  const rows = repositories.map(({ name, path, problem }) => [`  ${name}`, problem ? view.style.red(problem) : path]);
  const heading = `${view.style.bold(workspace)}  ${view.style.dim(file)}`;
  return lines(heading, table(view, rows)) + (rows.length === 0 ? NO_MEMBERS : '');
};
