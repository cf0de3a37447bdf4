import { canonicalId } from '../../model/entities/ids.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import { errorRule, type Finding, type Rule, warningRule } from '../../model/findings/finding.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import type { Project } from '../../model/project/project.ts';
import { statOf } from '../../platform/cache/stamps.ts';
import type { Binding } from './block.ts';
import { containedPath } from './containment.ts';

const REBIND = 'or give the right path to `aiwf contract bind`';
const MISSING_ENTITY = errorRule('contract-config/missing-entity', 'drop the entry with `aiwf contract unbind <id>`');
const MISSING_SCHEMA = errorRule('contract-config/missing-schema', `create the file, ${REBIND}`);
const MISSING_FIXTURES = errorRule('contract-config/missing-fixtures', `create the folder, ${REBIND}`);
const PATH_ESCAPE = errorRule('contract-config/path-escape', `move it into the project, ${REBIND}`);
const NO_BINDING = warningRule('contract-config/no-binding', 'give it a schema and fixtures with `aiwf contract bind`');

const findingOnEntry = ({ id }: Binding, rule: Rule, problem: string): Finding => ({
  ...rule,
  message: `${id}: ${problem}`,
  path: CONFIG_FILE,
  entity_id: id,
});

/** The real folder of an entry's fixtures, unless either of its paths leaves the project. */
export const fixturesFolder = (root: string, { schema, fixtures }: Binding): string | undefined =>
  containedPath(root, schema) && containedPath(root, fixtures);

export function* pathFindings(root: string, entry: Binding): Iterable<Finding> {
  const [schema, fixtures] = [containedPath(root, entry.schema), containedPath(root, entry.fixtures)];
  const outside = 'outside the project, or behind a broken link';
  if (!schema) yield findingOnEntry(entry, PATH_ESCAPE, `the schema ${entry.schema} is ${outside}`);
  if (!fixtures) yield findingOnEntry(entry, PATH_ESCAPE, `the fixtures ${entry.fixtures} are ${outside}`);
  if (!schema || !fixtures) return;
  if (!statOf(schema)?.isFile()) yield findingOnEntry(entry, MISSING_SCHEMA, `there is no schema file ${entry.schema}`);
  if (!statOf(fixtures)?.isDirectory())
    yield findingOnEntry(entry, MISSING_FIXTURES, `there is no folder of fixtures ${entry.fixtures}`);
}

/** Whether the entries, the contracts and the disk agree. No validator is run. */
export function* bindingFindings(project: Project, entries: readonly Binding[]): Iterable<Finding> {
  for (const entry of entries) {
    if (project.find(entry.id)?.kind !== 'contract' && !project.findStub(entry.id))
      yield findingOnEntry(entry, MISSING_ENTITY, 'it is bound, and no contract has that id');
    yield* pathFindings(project.root, entry);
  }
  const bound = new Set(entries.map(({ id }) => canonicalId(id)));
  for (const contract of project.ofKind('contract')) {
    const { id, path } = contract;
    if (isTerminal(contract) || bound.has(id)) continue;
    yield { ...NO_BINDING, message: `${id} is bound to no schema`, path, entity_id: id };
  }
}
