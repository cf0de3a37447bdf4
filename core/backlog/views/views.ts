import type { Change, Plan } from '../../kernel/changes/change.ts';
import { quoted } from '../../kernel/changes/message.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import type { Project } from '../../model/project/project.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import { requireSound } from '../../model/query/filters.ts';
import {
  findViewPath,
  readView,
  readViews,
  requireViewPath,
  type SavedView,
  VIEW_VERSION,
  VIEWS_FOLDER,
  viewName,
} from '../../model/query/views.ts';
import { editYaml } from '../../platform/documents/edit-yaml.ts';
import { settingKeys } from '../../platform/documents/front-matter.ts';
import { invalid } from '../../platform/errors/aiwf-error.ts';
import { characterCount, cutAtWord } from '../../platform/text/words.ts';

const LONGEST_NAME = 60;

export function saveView(
  project: Project,
  input: { name: string; query: string; screen?: string },
): Plan<{ view: SavedView }> {
  const [name, query] = [viewName(input.name), input.query.trim()];
  if (!name || characterCount(name) > LONGEST_NAME)
    throw invalid(`a view's name needs from 1 to ${LONGEST_NAME} letters or digits`);
  if (!query) throw invalid('a view needs a query');
  requireSound(project, query);

  const known = findViewPath(project.root, name);
  const saved = known ? readView(project.root, known) : undefined;
  const screen = input.screen ?? saved?.screen;
  const path = known ?? `${VIEWS_FOLDER}/${name}.yaml`;
  const before = known ? readProjectFile(project, known) : `version: ${VIEW_VERSION}\n`;
  const text = editYaml(before, settingKeys({ query, screen }), { file: path });
  const result = { view: { name, query, screen, path } };
  if (text === before) return { unchanged: `the view ${name} is already that`, result };
  return {
    subject: `aiwf view save ${name} ${quoted(cutAtWord(query, 60))}`,
    action: 'view-save',
    writes: [{ path, text }],
    validation: 'none',
    result,
  };
}

export const removeView = (project: Project, { name }: { name: string }): Change => ({
  subject: `aiwf view remove ${viewName(name)}`,
  action: 'view-remove',
  writes: [{ path: requireViewPath(project.root, name), text: null }],
  validation: 'none',
});

export function listViews({ root }: Context): Report<{ views: SavedView[] }> {
  const { views, problems } = readViews(root);
  return {
    result: { views },
    findings: problems.map((message) => ({ code: 'view-unreadable', severity: 'warning', message })),
    metadata: { root, count: views.length },
  };
}
