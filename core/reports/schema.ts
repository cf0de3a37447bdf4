import type { Context, Report } from '../kernel/verbs/declaration.ts';
import { ENTITY_KEY, ENTITY_KEYS, REFERENCE_FIELDS } from '../model/entities/entity.ts';
import { hasOwnPriority, KIND, KINDS, type Kind } from '../model/entities/kinds.ts';
import { statusesOf } from '../model/entities/statuses.ts';
import { loadProject } from '../model/project/load.ts';
import type { Field } from '../model/schema/field.ts';
import { appliesTo, fieldsIn } from '../model/schema/schema.ts';
import { bodyTemplate } from '../model/templates/body.ts';

export interface KindSchema {
  kind: Kind;
  id_format: string;
  allowed_statuses: string[];
  required_fields: string[];
  optional_fields?: string[];
  references?: { name: string; cardinality: 'single' | 'multi'; allowed_kinds?: readonly Kind[]; optional: boolean }[];
}

export interface Schemas {
  schemas: KindSchema[];
  /** What `aiwf set` takes for those kinds: the built-in fields, then the project's own. */
  fields: Field[];
}

export interface Templates {
  templates: { kind: Kind; body: string }[];
}

export function schemaOf(kind: Kind): KindSchema {
  const required = ['id', 'title', 'status', ...(kind === 'milestone' ? ['parent'] : [])];
  const own = ENTITY_KEYS.filter((key) => ENTITY_KEY[key].on === kind && !required.includes(key));
  const optional = [...own, ...(hasOwnPriority(kind) ? ['priority'] : [])];
  const references = REFERENCE_FIELDS.filter((name) => ENTITY_KEY[name].on === kind).map((name) => {
    const { type, refersTo } = ENTITY_KEY[name];
    return {
      name,
      cardinality: type === 'list' ? ('multi' as const) : ('single' as const),
      allowed_kinds: refersTo === 'any' ? undefined : refersTo,
      optional: !required.includes(name),
    };
  });
  return {
    kind,
    id_format: `${KIND[kind].prefix}-NNNN`,
    allowed_statuses: statusesOf(kind),
    required_fields: required,
    optional_fields: optional.length > 0 ? optional : undefined,
    references: references.length > 0 ? references : undefined,
  };
}

export async function schema({ root }: Context, input: { kind?: Kind }): Promise<Report<Schemas>> {
  const kinds = input.kind ? [input.kind] : KINDS;
  const fields = fieldsIn(await loadProject(root)).filter((field) => kinds.some((kind) => appliesTo(field, kind)));
  return { result: { schemas: kinds.map(schemaOf), fields } };
}

export const template = ({ root }: Context, input: { kind?: Kind }): Report<Templates> => ({
  result: { templates: (input.kind ? [input.kind] : KINDS).map((kind) => ({ kind, body: bodyTemplate(root, kind) })) },
});
