import { type Field, itemsOf } from '../../core/model/schema/field.ts';
import type { KindSchema, Schemas, Templates } from '../../core/reports/schema.ts';
import { block } from './backlog/blocks.ts';
import { lines } from './style.ts';
import type { Renderer } from './view.ts';

function kindBlock(schema: KindSchema): string {
  const { optional_fields = [], references = [] } = schema;
  const row = (label: string, items: string[]): string | false =>
    items.length > 0 && `  ${`${label}:`.padEnd(11)}${items.join(', ')}`;
  return lines(
    `KIND: ${schema.kind}`,
    row('id', [schema.id_format]),
    row('statuses', schema.allowed_statuses),
    row('required', schema.required_fields),
    row('optional', optional_fields),
    references.map(({ name, cardinality, allowed_kinds }) =>
      row('refers', [
        `${name} → ${cardinality === 'multi' ? 'a list of ' : ''}${allowed_kinds?.join(' or ') ?? 'any kind'}`,
      ]),
    ),
  );
}

function fieldRow({ name, type, values, default: fallback, required, kinds, description }: Field): string[] {
  const facts = [
    values?.join(', '),
    fallback !== undefined && `default ${itemsOf(fallback).join(', ')}`,
    required && 'required',
    kinds && `only for ${kinds.join(', ')}`,
    description,
  ];
  return [name, type, facts.filter(Boolean).join(' · ')];
}

export const schemaText: Renderer<Schemas> = ({ result: { schemas, fields } }, view) =>
  schemas.map(kindBlock).join('\n') + lines(block(view, 'FIELDS, for `aiwf set`', fields.map(fieldRow)));

export const templateText: Renderer<Templates> = ({ result: { templates } }) =>
  templates.map(({ kind, body }) => (templates.length > 1 ? `KIND: ${kind}\n${body}` : body)).join('\n');
