import type { Report } from '../../kernel/verbs/declaration.ts';
import { type Finding, isError, sortFindings } from './finding.ts';

export function findingsReport(findings: Finding[], metadata: Record<string, unknown>): Report<undefined> {
  return {
    result: undefined,
    findings: sortFindings(findings),
    metadata: { ...metadata, findings: findings.length },
    exit: findings.some(isError) ? 1 : 0,
  };
}
