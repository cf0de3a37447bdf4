import { AsyncLocalStorage } from 'node:async_hooks';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { asAiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Happening } from '../events/event.ts';
import type { Task } from '../workflows/task.ts';

const DEFAULT_TIMEOUT_MS = 30 * 60_000;
const LINES_KEPT = 40;

const running = new AsyncLocalStorage<readonly string[]>();

/**
 * The keys of the hooks that have led to this moment: through a workflow's own call of a verb, or through the
 * environment of a command. A hook that is among them would set itself off without end.
 */
export const causes = (): readonly string[] => running.getStore() ?? process.env.AIWF_CAUSES?.split(' ') ?? [];

export interface Occasion {
  /** Several only for a gate that runs once for them all. */
  happenings: readonly (Happening & { commit?: string })[];
  /** This hook's own key comes last. */
  causes: readonly string[];
  /** The names of the variables whose values must not be repeated. */
  secrets: readonly string[];
}

export interface Failure {
  reason: string;
  /** The end of what was printed. */
  output: string;
  isCancelled?: boolean;
}

function environmentOf({ actor, principal }: Context, { happenings, causes }: Occasion): Record<string, string> {
  const [{ id, action, kind, title, from, to, commit } = { action: '' }] = happenings;
  const ids = happenings.flatMap((happening) => happening.id ?? []).join(' ');
  const facts = { id, ids, action, kind, title, from, to, commit, actor, principal, causes: causes.join(' ') };
  return Object.fromEntries(Object.entries(facts).map(([name, value = '']) => [`AIWF_${name.toUpperCase()}`, value]));
}

/** Runs an entry's command or workflow in the context's root, and gives nothing if it succeeds. */
export async function perform(
  context: Context,
  entry: Task & { timeout?: number },
  occasion: Occasion,
): Promise<Failure | undefined> {
  const [{ runTask }, { Secrets }] = await Promise.all([
    import('../workflows/task.ts'),
    import('../workflows/definition/secrets.ts'),
  ]);
  const env = environmentOf(context, occasion);
  const secrets = new Secrets();
  secrets.learn(new Map(occasion.secrets.map((name) => [`SECRET_${name}`, process.env[name] ?? ''])));
  const { mask } = secrets;
  const filled = (inputs: Record<string, string> = {}): Record<string, string> =>
    Object.fromEntries(
      Object.entries(inputs).map(([name, text]) => [
        name,
        text.replace(/\$(AIWF_\w+)/g, (all, key) => env[key] ?? all),
      ]),
    );
  const task = 'run' in entry ? { run: entry.run } : { workflow: entry.workflow, inputs: filled(entry.inputs) };
  // The output is told with a failure, and is of no interest otherwise.
  const quiet = { ...context, onProgress: undefined };
  try {
    const timeout = entry.timeout ?? DEFAULT_TIMEOUT_MS;
    const { status, output, error } = await running.run(occasion.causes, () => runTask(quiet, task, { env, timeout }));
    if (status === 'success') return undefined;
    const end = mask(output).trimEnd().split('\n').slice(-LINES_KEPT).join('\n');
    return { reason: mask(error?.message ?? status), output: end, isCancelled: status === 'cancelled' };
  } catch (error) {
    return { reason: mask(asAiwfError(error).message), output: '' };
  }
}
