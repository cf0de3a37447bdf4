import type { Context, Report } from '../kernel/verbs/declaration.ts';
import { oneOf } from '../platform/errors/aiwf-error.ts';
import { ERROR_CODES, type ErrorCode } from '../platform/errors/codes.ts';

export interface Explanation {
  code: ErrorCode;
  exit: number;
  meaning: string;
}

export function explainError(_context: Context, input: { code?: string }): Report<{ errors: Explanation[] }> {
  const all = Object.keys(ERROR_CODES) as ErrorCode[];
  const codes = input.code ? [oneOf('error code', input.code.toUpperCase(), all)] : all;
  const errors = codes.map((code) => ({ code, exit: ERROR_CODES[code].exit, meaning: ERROR_CODES[code].meaning }));
  return { result: { errors } };
}
