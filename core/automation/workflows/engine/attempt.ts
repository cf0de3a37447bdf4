import { AiwfError, type ErrorFacts } from '../../../platform/errors/aiwf-error.ts';
import type { Attempt, Occasion } from './run.ts';

const SILENT = { stdout: '', stderr: '' };

export const CANCELLED: Attempt = { ...SILENT, status: 'cancelled', exitCode: 1 };

export const success = (more: Partial<Attempt> = {}): Attempt => ({
  ...SILENT,
  status: 'success',
  exitCode: 0,
  ...more,
});

export const failure = (error: AiwfError, more: Partial<Attempt> = {}): Attempt => ({
  ...SILENT,
  ...more,
  exitCode: more.exitCode || 1,
  status: 'failure',
  error,
});

export const timeoutError = (what: string, timeout = 0, facts?: ErrorFacts): AiwfError =>
  new AiwfError('EXECUTION.COMMAND.TIMED_OUT', `${what} ran past its timeout of ${timeout / 1000} s`, facts);

/** Tries some work once. What keeps it from starting is a failure like any other. */
export async function attempt({ what, signal }: Occasion, work: () => Promise<Attempt>): Promise<Attempt> {
  if (signal.aborted) return CANCELLED;
  try {
    const result = await work();
    return signal.aborted ? { ...result, status: 'cancelled', error: undefined } : result;
  } catch (cause) {
    if (!(cause instanceof AiwfError)) throw cause;
    return failure(new AiwfError(cause.code, `${what} could not start: ${cause.message}`, cause.facts));
  }
}
