import type { Outcome } from './state.ts';

interface Timers<Name> {
  /** Replaces a timer of the same name. */
  start(name: Name, delay: number, action: () => Outcome): void;
  cancel(name: Name): void;
  arePending(): boolean;
  /** Resolves when those that are pending now have been cancelled, or have run to their end. */
  settled(): Promise<unknown>;
}

/** Timers that can be waited for. */
export function createTimers<Name extends string>(): Timers<Name> {
  const cancellers = new Map<Name, () => void>();
  const pending = new Set<Promise<unknown>>();
  const cancel = (name: Name): void => cancellers.get(name)?.();
  return {
    start(name, delay, action) {
      cancel(name);
      const ended: Promise<unknown> = new Promise((resolve) => {
        const timer = setTimeout(() => resolve(action()), delay);
        cancellers.set(name, () => resolve(clearTimeout(timer)));
      }).finally(() => pending.delete(ended));
      pending.add(ended);
    },
    cancel,
    arePending: () => pending.size > 0,
    settled: () => Promise.all(pending),
  };
}
