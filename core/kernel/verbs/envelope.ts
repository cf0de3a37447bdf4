import type { Finding } from '../../model/findings/finding.ts';
import { FindingsError } from '../../model/findings/findings-error.ts';
import type { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { ERROR_CODES } from '../../platform/errors/codes.ts';
import { VERSION } from '../../platform/version.ts';
import type { Report } from './declaration.ts';

/** What `--format=json` prints, and what an MCP tool returns. */
export interface Envelope {
  tool: 'aiwf';
  version: string;
  status: 'ok' | 'findings' | 'error';
  findings: Finding[];
  result?: unknown;
  error?: { code?: string; error_code: string; message: string; details: object; hints: string[]; timestamp: string };
  metadata: Record<string, unknown>;
}

export function envelopeOf({ result, findings = [], metadata = {} }: Report<unknown>): Envelope {
  return {
    tool: 'aiwf',
    version: VERSION,
    status: findings.length > 0 ? 'findings' : 'ok',
    findings,
    result,
    metadata,
  };
}

export function errorEnvelope(error: AiwfError, hints: string[]): Envelope {
  if (error instanceof FindingsError) return envelopeOf({ result: undefined, findings: error.findings });
  const { code, message, facts } = error;
  return {
    ...envelopeOf({ result: facts.result }),
    status: 'error',
    error: {
      code: ERROR_CODES[code].goCode,
      error_code: code,
      message,
      details: facts.details ?? {},
      hints,
      timestamp: new Date().toISOString(),
    },
  };
}
