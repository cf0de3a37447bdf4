import type { Plan, Step } from '../../kernel/changes/change.ts';
import { quoted } from '../../kernel/changes/message.ts';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { createEntity, formatEntity, type TextWrite } from '../../kernel/writes/entity-files.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { canonicalId } from '../../model/entities/ids.ts';
import { errorRule, type Finding } from '../../model/findings/finding.ts';
import { FindingsError } from '../../model/findings/findings-error.ts';
import { openAllocator } from '../../model/project/allocate.ts';
import type { Project } from '../../model/project/project.ts';
import { asText } from '../../platform/documents/values.ts';
import { refused } from '../../platform/errors/aiwf-error.ts';
import { type Entry, readManifest, within } from './manifest.ts';

type OnCollision = 'fail' | 'skip' | 'update';

interface Numbered extends Entry {
  id: string;
  replaces?: Entity;
}

interface Imported extends Numbered {
  write: TextWrite;
  warnings: Finding[];
}

const DUPLICATE = errorRule('import-duplicate-id', 'give each entry its own id, or `auto`');
const COLLISION = errorRule('import-collision', 'choose another id, or pass --on-collision skip or update');

function refuseClashes(explicit: Numbered[], onCollision: OnCollision): void {
  const seen = new Set<string>();
  const findings = explicit.flatMap(({ id, replaces }): Finding[] => {
    if (seen.has(id)) return [{ ...DUPLICATE, entity_id: id, message: `the manifest gives the id ${id} twice` }];
    seen.add(id);
    if (!replaces || onCollision !== 'fail') return [];
    return [{ ...COLLISION, entity_id: id, message: `${id} already exists, as ${replaces.path}` }];
  });
  if (findings.length > 0) throw new FindingsError(findings);
}

/** Entries with explicit ids, then the others under new ids above all of those. */
async function numbered(project: Project, entries: Entry[], onCollision: OnCollision): Promise<Numbered[]> {
  const allocator = await openAllocator(project);
  const explicit = entries.flatMap(({ id, ...entry }) => (id ? { ...entry, id, replaces: project.find(id) } : []));
  refuseClashes(explicit, onCollision);
  for (const { kind, id } of explicit) allocator.reserve(kind, id);
  return [
    ...explicit.filter(({ replaces }) => !replaces || onCollision === 'update'),
    ...entries.filter(({ id }) => !id).map((entry) => ({ ...entry, id: allocator.next(entry.kind) })),
  ];
}

function written(project: Project, entries: Numbered[]): Imported[] {
  const newEpics = new Map(
    entries.filter(({ kind, replaces }) => kind === 'epic' && !replaces).map((epic) => [epic.id, epic]),
  );
  function parentOf({ keys }: Numbered): { parent: string; epicPath: string } {
    const named = canonicalId(asText(keys.parent, 'parent') ?? '');
    const [existing, arriving] = [project.find(named), newEpics.get(named)];
    if (existing?.kind === 'epic') return { parent: existing.writtenId, epicPath: existing.path };
    if (arriving) return { parent: named, epicPath: createEntity(project, arriving).write.path };
    throw refused(`its parent must be an epic of the plan or of the manifest${named && `, and ${named} is not`}`);
  }
  function fileOf(entry: Numbered): Pick<Imported, 'write' | 'warnings'> {
    const { replaces, keys, body } = entry;
    if (replaces)
      return {
        write: { path: replaces.path, text: formatEntity({ ...keys, id: replaces.writtenId }, body) },
        warnings: [],
      };
    if (entry.kind !== 'milestone') return createEntity(project, entry);
    const { parent, epicPath } = parentOf(entry);
    return createEntity(project, { ...entry, keys: { ...keys, parent }, epicPath });
  }
  return entries.map((entry) => ({ ...entry, ...within(`${entry.kind} ${entry.id}`, () => fileOf(entry)) }));
}

const stepOf = ({ kind, id, title, replaces, write }: Imported): Step => ({
  subject: `aiwf import ${replaces ? 'update ' : ''}${kind} ${id} ${quoted(title)}`,
  verb: 'add',
  entities: [id],
  writes: [write],
});

export async function importManifest(
  project: Project,
  { manifest: file, onCollision = 'fail' }: { manifest: string; onCollision?: OnCollision },
  { cwd }: Context,
): Promise<Plan> {
  const { actor, perEntity, subject, entries } = readManifest(cwd, file);
  const imported = written(project, await numbered(project, entries, onCollision));
  const ids = imported.map(({ id }) => id);
  const answer = { actor, metadata: { imported_count: ids.length, entity_ids: ids } };
  if (ids.length === 0) return { ...answer, unchanged: 'the manifest has nothing new to import' };
  return {
    ...answer,
    subject: subject || `aiwf import ${ids.length} entities`,
    verb: 'import',
    entities: ids,
    writes: imported.map(({ write }) => write),
    steps: perEntity ? imported.map(stepOf) : undefined,
    validation: 'branches',
    warnings: imported.flatMap(({ warnings }) => warnings),
  };
}
