import type { Plan } from '../kernel/changes/change.ts';
import type { Context } from '../kernel/verbs/declaration.ts';
import type { Project } from '../model/project/project.ts';
import { missing } from '../platform/errors/aiwf-error.ts';
import { plural } from '../platform/text/words.ts';
import type { AdapterName } from './adapter-names.ts';
import { refuseOtherReading } from './importer/earlier-runs.ts';
import { importSource } from './importer/import-source.ts';
import { type Migration, migrationReport, Remarks } from './report.ts';
import { detect } from './sources/adapters.ts';
import { requirePath } from './sources/files.ts';
import { Reader } from './sources/reader.ts';

export async function migrate(
  project: Project,
  input: { path?: string; adapter?: AdapterName },
  context: Context,
): Promise<Plan<Migration>> {
  if (input.path === undefined) throw missing('<path> must be given', 'For example: aiwf migrate TODO.md --dry-run');
  const remarks = new Remarks();
  const { name, adapter, location } = detect(requirePath(context.cwd, input.path), input.path, input.adapter, remarks);

  const source = adapter.read(new Reader(location, remarks, context));
  const job = { project, adapter: name, source, remarks };
  if (!input.adapter) refuseOtherReading(job);
  const imported = await importSource(job, context.onProgress);
  const result = migrationReport(name, imported, remarks);
  if (result.items_migrated === 0) return { unchanged: `nothing new to migrate from ${input.path}`, result };
  return {
    subject: `aiwf migrate ${plural(result.items_migrated, 'item')} from ${name}`,
    verb: imported.entities.length > 0 ? 'import' : undefined,
    action: 'migrate',
    entities: imported.entities,
    writes: imported.writes,
    result,
  };
}
