import { memoized } from '../../platform/collections/memoized.ts';
import {
  asMapping,
  asText,
  asTexts,
  isMapping,
  type Mapping,
  type Value,
  wrongType,
} from '../../platform/documents/values.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { KINDS, type Kind, PRIORITIES } from '../entities/kinds.ts';
import { CONFIG_FILE, type Config } from '../project/config.ts';
import type { Project } from '../project/project.ts';
import { declaredAreas } from './areas.ts';
import { FIELD_TYPES, type Field, problemWith, typedValue } from './field.ts';

const builtIn = (name: string, type: Field['type'], values?: readonly string[]): Field => ({
  name,
  type,
  values,
  required: false,
  built_in: true,
});

const BUILT_IN = [
  builtIn('priority', 'enum', PRIORITIES),
  builtIn('labels', 'list'),
  builtIn('assignee', 'string'),
  builtIn('owner', 'string'),
  builtIn('sprint', 'string'),
  builtIn('references', 'list'),
  builtIn('blocked', 'string'),
];

/** Keys of a fields file that are not fields. */
export const RESERVED_KEYS: readonly string[] = ['rank', 'source'];

// A field is also a column of the `items` table, and something to group or sort the queue by.
const TAKEN_NAMES = [
  ...RESERVED_KEYS,
  ...'id kind title status parent parent_id path archived body shipment'.split(' '),
];
const SETTINGS = ['type', 'values', 'default', 'required', 'kinds', 'external_map', 'description'];

function among<Name extends string>(names: readonly Name[], given: string, key: string): Name {
  const name = names.find((candidate) => candidate === given);
  if (!name) throw wrongType(key, `one of ${names.join(', ')}, not '${given}'`);
  return name;
}

function shapeOf(name: string, settings: Mapping, base: Field | undefined): Pick<Field, 'type' | 'values'> {
  const key = `fields.${name}`;
  const listed = asTexts(settings.values, `${key}.values`);
  const values = listed.length > 0 ? listed : base?.values;
  const implied = base?.type === 'list' ? 'list' : values ? 'enum' : 'string';
  const type = among(FIELD_TYPES, asText(settings.type, `${key}.type`) ?? implied, `${key}.type`);
  if (type === 'enum' && !values) throw wrongType(`${key}.values`, 'set for an enum');
  if (values && type !== 'enum' && type !== 'list') throw wrongType(`${key}.type`, 'enum or list, since it has values');
  if (base && (base.type === 'list') !== (type === 'list')) throw wrongType(`${key}.type`, base.type);
  for (const value of base?.values ? listed : []) among(base?.values ?? [], value, `each of ${key}.values`);
  return { type, values };
}

/** A declaration under a built-in field's name refines that field. */
function readField(name: string, declaration: Value | undefined): Field {
  const key = `fields.${name}`;
  if (!/^[a-z][a-z0-9_]*$/.test(name)) throw wrongType(key, 'named with lower-case letters, digits and _');
  if (TAKEN_NAMES.includes(name)) throw wrongType(key, 'given another name, since aiwf uses that one');
  const settings = asMapping(declaration, key);
  for (const setting of Object.keys(settings)) among(SETTINGS, setting, `each key of ${key}`);

  const base = BUILT_IN.find((field) => field.name === name);
  const required = asText(settings.required, `${key}.required`)?.toLowerCase() ?? 'false';
  const kinds = asTexts(settings.kinds, `${key}.kinds`).map((kind) => among(KINDS, kind, `each of ${key}.kinds`));
  const field: Field = {
    name,
    ...shapeOf(name, settings, base),
    required: among(['true', 'false'], required, `${key}.required`) === 'true',
    kinds: kinds.length > 0 ? kinds : undefined,
    external_map: settings.external_map ? asMapping(settings.external_map, `${key}.external_map`) : undefined,
    description: asText(settings.description, `${key}.description`),
    built_in: base !== undefined,
  };
  const problem = problemWith(field, settings.default);
  if (problem) throw wrongType(`${key}.default`, `a value that the field can have: ${problem}`);
  return { ...field, default: typedValue(field, settings.default) };
}

interface FieldSchema {
  /** By name: the built-in ones, then the project's own. */
  fields: ReadonlyMap<string, Field>;
  /** What is wrong with each declaration that was left out, by its name. */
  faults: ReadonlyMap<string, string>;
}

function readSchema(config: Config): FieldSchema {
  const block = config.raw.fields;
  const fields = new Map(BUILT_IN.map((field) => [field.name, field]));
  const areas = declaredAreas(config);
  if (areas.length > 0) fields.set('area', builtIn('area', 'enum', areas));
  const faults = new Map<string, string>();
  if (block && !isMapping(block)) faults.set('', 'fields must be a mapping from names to their settings');
  for (const [name, declaration] of Object.entries(isMapping(block) ? block : {})) {
    try {
      fields.set(name, readField(name, declaration));
    } catch (error) {
      if (!(error instanceof AiwfError)) throw error;
      faults.set(name, error.message);
    }
  }
  return { fields, faults };
}

const schemaOf = memoized(readSchema);

export const fieldSchema = ({ config }: Project): FieldSchema => schemaOf(config);

/** Every field that the project's entities can have. */
export const fieldsIn = (project: Project): Field[] => [...fieldSchema(project).fields.values()];

export const appliesTo = ({ kinds }: Field, kind: Kind): boolean => kinds?.includes(kind) ?? true;

export function requireField(project: Project, name: string): Field {
  project.requireConfig();
  const { fields, faults } = fieldSchema(project);
  const field = fields.get(name);
  const fault = faults.get(name) ?? (field ? undefined : faults.get(''));
  if (fault) throw new AiwfError('SYSTEM.CONFIG.UNREADABLE', `${CONFIG_FILE}: ${fault}`);
  if (field) return field;
  throw new AiwfError('USER.INPUT.UNKNOWN_NAME', `'${name}' is not a known field`, {
    nearest: { given: name, among: [...fields.keys()] },
    hint: TAKEN_NAMES.includes(name) ? undefined : `Declare your own under fields: in ${CONFIG_FILE}`,
  });
}
