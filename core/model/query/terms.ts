import { invalid } from '../../platform/errors/aiwf-error.ts';
import type { Project } from '../project/project.ts';
import { findKey } from './keys.ts';

/** One part of a query: `word`, `"a phrase"`, `key:a,b` or `@name`, perhaps after a `-`. */
export interface Term {
  negated: boolean;
  /** Words have none. */
  key?: string;
  /** Any one of them will do. */
  values: string[];
  /** A phrase; or a value from `--where`, which is compared letter for letter. */
  literal?: boolean;
}

export interface TypedTerm extends Term {
  text: string;
  start: number;
  hasOpenQuote: boolean;
}

const TERM = /(?:"[^"]*"?|[^\s"])+/g;
const PARTS = /^(-(?=.))?(?:([a-z]\w*):(?!\/\/|:))?(.*)$/is;
const VALUE = /(?:"[^"]*"?|[^,"])+/g;

const unquoted = (text: string): string => text.replaceAll('"', '');

/** A value as it has to be typed. */
export const spelled = (value: string): string => (/[\s,]/.test(value) ? `"${value}"` : value);

/** Any text can be split. Whether its keys and values exist is judged later. */
export function termsIn(query: string): TypedTerm[] {
  return Array.from(query.matchAll(TERM), ({ 0: text, index: start }) => {
    const [, minus, name, rest = ''] = PARTS.exec(text) ?? [];
    const key = name?.toLowerCase() ?? (rest.startsWith('@') ? 'assignee' : undefined);
    const values = key ? (rest.match(VALUE) ?? []).map(unquoted).filter(Boolean) : [unquoted(rest)];
    const hasOpenQuote = text.split('"').length % 2 === 0;
    return { negated: Boolean(minus), key, values, literal: !key && rest.includes('"'), text, start, hasOpenQuote };
  });
}

/** `key=value` or `key!=value`. With no value, it asks whether the key is set. */
export function termOfCondition(condition: string): Term {
  const [, name, operator, value = ''] = /^([^=]+?)(!?=)(.*)$/s.exec(condition) ?? [];
  if (!name) throw invalid(`--where takes key=value or key!=value, not '${condition}'`);
  return { negated: operator === '!=', key: name.trim(), values: value.trim() ? [value.trim()] : [], literal: true };
}

/** The words before a colon whose values are keys. */
export const OPERATORS = {
  has: 'Those with a value for a key',
  no: 'Those without one',
  sort: 'Order by keys; -key reverses',
  group: 'Group by a key',
} as const;

type Operator = keyof typeof OPERATORS;

export const operatorOf = (project: Project, { key = '', literal }: Term): Operator | undefined =>
  Object.hasOwn(OPERATORS, key) && !literal && !findKey(project, key) ? (key as Operator) : undefined;
