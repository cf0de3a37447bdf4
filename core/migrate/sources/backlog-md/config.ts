import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { hasAny } from '../files.ts';
import { readPlainText } from '../markdown.ts';

const CONFIG_FILES = ['config.yml', 'config.yaml'];
const TOP_LEVEL_CONFIG = 'backlog.config.yml';

export interface BacklogConfig {
  projectName: string;
  /** The columns of the board, from first to last. */
  statuses: string[];
}

const unquoted = (text: string): string => text.trim().replace(/^(['"])(.*)\1$/, '$2');

// Backlog.md reads its settings line by line, so one that works need not be valid YAML.
function setting(config: string, key: string): string {
  const lines = new RegExp(`^${key}:(.*(?:\\n\\s*- .*)*)`, 'm').exec(config)?.[1];
  return unquoted(lines?.replace(/\s#\s.*/g, '') ?? '');
}

function firstText(...paths: string[]): string {
  const path = paths.find(existsSync);
  return path ? readPlainText(path) : '';
}

export function readBacklogConfig(folder: string): BacklogConfig {
  const config = firstText(...[...CONFIG_FILES, `../${TOP_LEVEL_CONFIG}`].map((name) => join(folder, name)));
  const statuses = setting(config, 'statuses').split(/[[\],]|^\s*- /m);
  return { projectName: setting(config, 'project_name'), statuses: statuses.map(unquoted).filter(Boolean) };
}

/** The backlog's own folder, given that, its tasks or the folder of its project. */
export function findBacklogFolder(path: string, { wasNamed }: { wasNamed: boolean }): string | undefined {
  const named = setting(firstText(join(path, TOP_LEVEL_CONFIG)), 'backlog_directory');
  const isBacklog = (folder: string): boolean =>
    hasAny(folder, 'tasks', 'drafts', 'completed', 'archive/tasks') &&
    (wasNamed || named !== '' || hasAny(folder, ...CONFIG_FILES, `../${TOP_LEVEL_CONFIG}`));
  return [named || 'backlog', '.backlog', basename(path) === 'tasks' ? '..' : '.']
    .map((name) => join(path, name))
    .find(isBacklog);
}
