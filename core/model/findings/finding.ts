import { memoized } from '../../platform/collections/memoized.ts';
import { compareText } from '../../platform/text/words.ts';
import type { Entity } from '../entities/entity.ts';

export type Severity = 'error' | 'warning';

export interface Finding {
  code: string;
  subcode?: string;
  severity: Severity;
  message: string;
  path?: string;
  line?: number;
  /** As the file spells it. */
  entity_id?: string;
  /** The offending value, where one rule can find several on one entity. */
  value?: string;
  hint?: string;
}

export interface Rule {
  code: string;
  subcode?: string;
  severity: Severity;
  hint: string;
}

function rule(severity: Severity, name: string, hint: string): Rule {
  const [code = name, subcode] = name.split('/');
  return { code, subcode, severity, hint };
}

/** `name` is `code` or `code/subcode`; the hint says in one line how to clear the finding. */
export const errorRule = (name: string, hint: string): Rule => rule('error', name, hint);
export const warningRule = (name: string, hint: string): Rule => rule('warning', name, hint);

/** The first line of each key. */
const linesOf = memoized(
  ({ keyLines }: Entity) =>
    new Map(
      keyLines
        .split('\n')
        .map((key, index) => [key, index + 1] as const)
        .reverse(),
    ),
);

/** A finding on an entity, at the line of a front matter key. */
export function findingOn(entity: Entity, key: string, of: Rule, message: string, more?: Partial<Finding>): Finding {
  return {
    ...of,
    message,
    path: entity.path,
    line: linesOf(entity).get(key) ?? 1,
    entity_id: entity.writtenId || undefined,
    ...more,
  };
}

export const isError = (finding: Finding): boolean => finding.severity === 'error';

export const sortFindings = (findings: Finding[]): Finding[] =>
  findings.sort(
    (a, b) =>
      compareText(a.severity, b.severity) || compareText(a.code, b.code) || compareText(a.path ?? '', b.path ?? ''),
  );

export function countFindings(findings: readonly Finding[]): { errors: number; warnings: number } {
  const errors = findings.filter(isError).length;
  return { errors, warnings: findings.length - errors };
}
