import type { Entity } from '../../model/entities/entity.ts';
import { withArticle } from '../../model/entities/kinds.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import { errorRule, type Finding, findingOn, type Rule, warningRule } from '../../model/findings/finding.ts';
import { rankOf } from '../../model/graph/order.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import type { Project } from '../../model/project/project.ts';
import type { FieldsRecord } from '../../model/records/fields.ts';
import { declaredAreas } from '../../model/schema/areas.ts';
import { problemWith } from '../../model/schema/field.ts';
import { appliesTo, fieldSchema, fieldsIn, RESERVED_KEYS } from '../../model/schema/schema.ts';
import { fieldOf, isInFrontMatter } from '../../model/schema/values.ts';

const DECLARATION = errorRule('field-declaration', 'correct it; until then the field is left out');
const DANGLING = errorRule('fields-dangling', 'restore the entity, or delete the file');
const TWICE = errorRule('fields-duplicate', 'move the keys into one file, and delete the other');
const VALUE = errorRule('field-value', 'give it another value with `aiwf set`, or remove it with --unset');
const IGNORED = warningRule('field-ignored', `declare it under fields: in ${CONFIG_FILE}, or remove the key`);
const UNKNOWN_AREA = warningRule('area-unknown', `add it to areas.members in ${CONFIG_FILE}, or run \`aiwf set-area\``);
// A warning, since an entity has to exist before its fields can be set.
const REQUIRED = warningRule('field-required', 'set it with `aiwf set <id> key=value`');

function keyFault(project: Project, entity: Entity, { values }: FieldsRecord, key: string): [Rule, string] | undefined {
  if (key === 'rank' && values.rank && rankOf(project, entity) === undefined) return [VALUE, 'rank takes a number'];
  const { fields, faults } = fieldSchema(project);
  const field = fields.get(key);
  if (RESERVED_KEYS.includes(key) || faults.has(key)) return undefined;
  if (!field) return [IGNORED, `'${key}' is not a known field`];
  if (!appliesTo(field, entity.kind)) return [IGNORED, `${key} is not a field of ${withArticle(entity.kind)}`];
  if (isInFrontMatter(project, entity, key))
    return [IGNORED, `the ${key} of ${withArticle(entity.kind)} is in its front matter`];
  const problem = problemWith(field, values[key]);
  return problem === undefined ? undefined : [VALUE, problem];
}

function* recordFindings(project: Project, record: FieldsRecord): Iterable<Finding> {
  const { id, path, values } = record;
  const entity = project.find(id);
  const inUse = project.fieldsRecordOf(id)?.path;
  if (inUse !== path) yield { ...TWICE, path, entity_id: id, message: `${inUse} also holds the fields of ${id}` };
  else if (!entity && !project.findStub(id))
    yield { ...DANGLING, path, entity_id: id, message: `${id} does not exist` };
  // What is archived was set under the declarations of its day.
  else if (entity && !entity.archived) {
    for (const key of Object.keys(values)) {
      const [rule, problem] = keyFault(project, entity, record, key) ?? [];
      if (rule) yield { ...rule, path, entity_id: id, value: key, message: `${id}: ${problem}` };
    }
  }
}

function* areaFindings(project: Project): Iterable<Finding> {
  const declared = declaredAreas(project.config);
  for (const entity of declared.length > 0 ? project.entities : []) {
    const { id, area, archived } = entity;
    if (area && !archived && !declared.includes(area))
      yield findingOn(entity, 'area', UNKNOWN_AREA, `${id} is in '${area}', which is not a declared area`, {
        value: area,
      });
  }
}

export function* fieldFindings(project: Project): Iterable<Finding> {
  yield* areaFindings(project);
  for (const [name, message] of fieldSchema(project).faults)
    yield { ...DECLARATION, path: CONFIG_FILE, value: name, message };
  for (const file of project.files.values('fields'))
    if (file.type === 'fields') yield* recordFindings(project, file.fields);
  for (const field of fieldsIn(project).filter(({ required }) => required)) {
    for (const entity of project.entities) {
      if (isTerminal(entity) || !appliesTo(field, entity.kind) || fieldOf(project, entity, field.name) !== undefined)
        continue;
      yield findingOn(entity, '', REQUIRED, `${entity.id} has no ${field.name}`, { value: field.name });
    }
  }
}
