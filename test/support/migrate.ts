import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { loadProject } from '../../core/model/project/load.ts';
import { sectionsOf } from '../../core/platform/documents/sections.ts';
import { scratchFolder, TestProject } from './project.ts';

export const fixture = (name) => fileURLToPath(new URL(`../../fixtures/migrate/${name}`, import.meta.url));

/** A folder outside any project, with the given files and, if one is named, a fixture's. */
export function sourceFolder(files = {}, base = undefined) {
  const source = new TestProject(scratchFolder('source'));
  if (base) cpSync(fixture(base), source.root, { recursive: true });
  for (const [path, content] of Object.entries(files)) source.write(path, content);
  return source;
}

/** Migrates a source, requires that `check` then finds nothing, and gives ways to look at the result by source id. */
export async function migrated(path, { project = TestProject.create(), flags = [] } = {}) {
  const { result, error, findings } = await project.json(['migrate', path, ...flags]);
  if (!result) throw new Error(JSON.stringify(error ?? findings));
  const checked = await project.json('check --fast');
  if (checked.findings.length > 0) throw new Error(JSON.stringify(checked.findings));

  const plan = await loadProject(project.root);
  const idOf = (sourceId) => result.items.findLast(({ source_id }) => source_id === sourceId)?.id;
  const entity = (sourceId) => plan.find(idOf(sourceId));
  const text = (sourceId) => project.read(entity(sourceId).path);
  return {
    project,
    plan,
    result,
    idOf,
    entity,
    text,
    epicOf: (sourceId) => plan.find(entity(sourceId).parent),
    fields: (sourceId) => plan.fieldsRecordOf(idOf(sourceId)).values,
    headings: (sourceId) => sectionsOf(text(sourceId)).map(({ heading }) => heading),
    links: plan.links.map(({ from, type, to }) => `${from} ${type} ${to}`),
    notes: result.notes.join('\n'),
    /** Each item as `source id: kind status`, or with its outcome if it did not come in. */
    fates: result.items.map(
      ({ source_id, outcome, kind, status }) =>
        `${source_id}: ${outcome === 'migrated' ? `${kind} ${status}` : outcome}`,
    ),
  };
}
