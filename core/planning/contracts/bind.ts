import { isDeepStrictEqual } from 'node:util';
import type { Change, Plan, Write } from '../../kernel/changes/change.ts';
import { canonicalId, understandId } from '../../model/entities/ids.ts';
import { FindingsError } from '../../model/findings/findings-error.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { missing, refused } from '../../platform/errors/aiwf-error.ts';
import { pathFindings } from './binding-rules.ts';
import type { Binding } from './block.ts';
import { blockToEdit, requireValidator, writeBlock } from './edit-block.ts';

/** The settings with a contract's entry added or replaced, or nothing if they have that entry already. */
export function withBinding(project: Project, entry: Binding, force = false): Write | undefined {
  const { id, validator, schema, fixtures } = entry;
  if (!(validator && schema && fixtures)) throw missing('a binding needs --validator, --schema and --fixtures');
  const block = blockToEdit(project);
  requireValidator(block, validator);
  const old = block.entries.find((other) => canonicalId(other.id) === id);
  if (old && isDeepStrictEqual({ ...old, id }, entry)) return undefined;
  if (old && !force) {
    throw refused(
      `${id} is already bound to ${old.schema} and ${old.fixtures}, with ${old.validator}`,
      `Replace that with \`aiwf contract bind --force\`, or drop it with \`aiwf contract unbind ${id}\``,
    );
  }
  const known = old ? Array.from(pathFindings(project.root, old), ({ subcode }) => subcode) : [];
  const fresh = [...pathFindings(project.root, entry)].filter(({ subcode }) => !known.includes(subcode));
  if (fresh.length > 0) throw new FindingsError(fresh);
  const entries = old ? block.entries.map((other) => (other === old ? entry : other)) : [...block.entries, entry];
  return writeBlock(project, { ...block, entries });
}

const changeOf = (verb: 'bind' | 'unbind', id: string, write: Write): Change => ({
  subject: `aiwf contract ${verb} ${id}`,
  verb,
  entities: [id],
  writes: [write],
  validation: 'none',
  metadata: { entity_id: id },
});

export function bind(project: Project, input: Binding & { force?: boolean }): Plan {
  const { id } = requireEntity(project, input.id, 'contract');
  const { validator, schema, fixtures, force } = input;
  const write = withBinding(project, { id, validator, schema, fixtures }, force);
  return write ? changeOf('bind', id, write) : { unchanged: `${id} already has that binding` };
}

export function unbind(project: Project, input: { id: string }): Change {
  const id = understandId(input.id);
  const block = blockToEdit(project);
  const entries = block.entries.filter((entry) => canonicalId(entry.id) !== id);
  if (entries.length === block.entries.length) {
    const bound = entries.map((entry) => entry.id).join(', ');
    throw refused(`${id} is not bound`, bound ? `These are: ${bound}` : 'No contract is');
  }
  return changeOf('unbind', id, writeBlock(project, { ...block, entries }));
}
