/** The answer, or nothing where any failure means the same as "there is none", as it does for a look at a file. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
