import { setMaxListeners } from 'node:events';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Steps are in process groups of their own, which `^c` does not reach. So while they run, it aborts a signal. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>, outer?: AbortSignal): Promise<T> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const signal = anyOf(controller.signal, outer);
  for (const name of SIGNALS) process.on(name, abort);
  try {
    return await work(signal);
  } finally {
    for (const name of SIGNALS) process.off(name, abort);
  }
}

/** Runs work that is told to stop when its time is up, and says whether it was. */
export async function withinTime<T>(
  timeout: number | undefined,
  outer: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<{ value: T; timedOut: boolean }> {
  const clock = new AbortController();
  const timer = timeout ? setTimeout(() => clock.abort(), timeout) : undefined;
  const value = await work(anyOf(outer, clock.signal)).finally(() => clearTimeout(timer));
  return { value, timedOut: clock.signal.aborted && !outer.aborted };
}

/** A signal that any number of branches may listen to. */
export function anyOf(...signals: (AbortSignal | undefined)[]): AbortSignal {
  const signal = AbortSignal.any(signals.filter((one) => one !== undefined));
  setMaxListeners(0, signal);
  return signal;
}
