import { ERROR_CODES, type ErrorCode, type ExitStatus } from './codes.ts';

/** A name that would have been valid, with what to show beside it. */
export type Candidate = string | { name: string; label: string };

export interface ErrorFacts {
  /** Shown to the user, and read by the hint generators. */
  details?: Record<string, string | number | readonly string[] | undefined>;
  /** What was typed and what would have been valid, for "did you mean". */
  nearest?: { given: string; among: readonly Candidate[] };
  /** Advice that only the caller can give. It follows the generated hints. */
  hint?: string;
  /** Replaces the exit status of the code. */
  exit?: ExitStatus;
  /** What was done before the failure, for JSON's `result`. */
  result?: unknown;
  cause?: unknown;
}

export class AiwfError extends Error {
  override readonly name = 'AiwfError';
  readonly code: ErrorCode;
  readonly facts: ErrorFacts;

  constructor(code: ErrorCode, message: string, facts: ErrorFacts = {}) {
    super(message, { cause: facts.cause });
    this.code = code;
    this.facts = facts;
  }

  get exit(): ExitStatus {
    return this.facts.exit ?? ERROR_CODES[this.code].exit;
  }
}

export const invalid = (message: string, hint?: string): AiwfError =>
  new AiwfError('USER.INPUT.INVALID', message, { hint });

export const refused = (message: string, hint?: string): AiwfError =>
  new AiwfError('USER.PLAN.REFUSED', message, { hint });

export const missing = (message: string, hint?: string): AiwfError =>
  new AiwfError('USER.INPUT.MISSING_INPUT', message, { hint });

export const unknownName = (what: string, given: string, among: readonly Candidate[]): AiwfError =>
  new AiwfError('USER.INPUT.UNKNOWN_NAME', `'${given}' is not a known ${what}`, { nearest: { given, among } });

/** Narrows a text to one of the given names, or refuses it with suggestions. */
export function oneOf<const Name extends string>(what: string, given: string, names: readonly Name[]): Name {
  const name = names.find((candidate) => candidate === given);
  if (name === undefined) throw unknownName(what, given, names);
  return name;
}

/** The `ENOENT` or the like of a failed system call. */
export function errnoOf(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error && 'code' in error ? String(error.code) : undefined;
}

export function asAiwfError(cause: unknown): AiwfError {
  if (cause instanceof AiwfError) return cause;
  const message = cause instanceof Error ? cause.message : String(cause);
  const errno = errnoOf(cause);
  if (errno) return new AiwfError('SYSTEM.IO.FAILED', message, { details: { errno }, cause });
  return new AiwfError('SYSTEM.INTERNAL.BUG', message, { cause });
}
