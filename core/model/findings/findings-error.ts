import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Finding } from './finding.ts';

/** A refusal whose reasons are findings. It is shown as they are, and exits 1. */
export class FindingsError extends AiwfError {
  readonly findings: Finding[];

  constructor(findings: Finding[]) {
    super('USER.PLAN.NEW_ERRORS', findings.map(({ message }) => message).join('; '), { hint: findings[0]?.hint });
    this.findings = findings;
  }
}
