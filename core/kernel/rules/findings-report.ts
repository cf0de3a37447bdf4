import { type Finding, isError, sortFindings } from '../../model/findings/finding.ts';
import type { Report } from '../verbs/declaration.ts';

export function findingsReport(findings: Finding[], metadata: Record<string, unknown>): Report<undefined> {
  return {
    result: undefined,
    findings: sortFindings(findings),
    metadata: { ...metadata, findings: findings.length },
    exit: findings.some(isError) ? 1 : 0,
  };
}
