/** A file that an answer does not take into account. */
export interface LeftOut {
  path: string;
  /** A whole line, which names the file. */
  message: string;
  /** Set if it is only outside a sparse checkout. */
  absent?: true;
}

type Listener = (root: string, files: readonly LeftOut[]) => void;

const listeners = new Set<Listener>();

/** Called by whatever reads a plan, so that no verb has to remember to pass this on. */
export function noteLeftOut(root: string, files: readonly LeftOut[]): void {
  for (const listener of listeners) listener(root, files);
}

/** Runs some work, and gives with its result the files of one plan that were left out of its last reading. */
export async function watchingLeftOut<T>(root: string, work: () => T | Promise<T>): Promise<[T, readonly LeftOut[]]> {
  let noted: readonly LeftOut[] = [];
  const listener: Listener = (from, files) => {
    if (from === root) noted = files;
  };
  listeners.add(listener);
  try {
    return [await work(), noted];
  } finally {
    listeners.delete(listener);
  }
}
