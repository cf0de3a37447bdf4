import { randomUUID } from 'node:crypto';
import { stripVTControlCharacters } from 'node:util';
import type { Context } from '../../../kernel/verbs/declaration.ts';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import type { Workflow } from '../definition/format.ts';
import { maskerFor } from '../definition/secrets.ts';
import { type Datum, folded, type Lookup, type Reference } from '../language/references.ts';

export type Status = 'success' | 'failure' | 'cancelled';

/** How a state went. Nothing in it is masked yet. */
export interface Outcome {
  name: string;
  status: Status;
  exitCode: number;
  stdout: string;
  stderr: string;
  attempts: number;
  error?: AiwfError;
}

/** As `$(...)` gives it. */
const withoutFinalNewlines = (text = ''): string => text.replace(/(?<!\n)\n+$/, '');

const pick = (values: Record<string, Datum | undefined>, field?: string): Datum => values[folded(field)] ?? '';

/** One run of a workflow: what has happened so far, which is what references name. */
export class Run {
  /** Every step, in the order in which they ended. */
  readonly steps: Outcome[] = [];
  readonly mask: (text: string) => string;
  currentState = '';
  /** What `error` names: the latest failure. */
  failure?: Pick<Outcome, 'name' | 'exitCode' | 'error'>;
  readonly #latest = new Map<string, Outcome>();
  readonly #id = randomUUID();
  readonly #started = Date.now();

  constructor(
    readonly context: Context,
    readonly workflow: Workflow,
    readonly inputs: ReadonlyMap<string, Datum>,
  ) {
    this.mask = maskerFor(inputs);
  }

  say(line: string): void {
    this.context.onProgress?.({ label: this.mask(stripVTControlCharacters(line).replace(/\r$/, '')) });
  }

  remember(outcome: Outcome): Outcome {
    this.#latest.set(outcome.name, outcome);
    if (outcome.status === 'failure') this.failure = outcome;
    return outcome;
  }

  /** What has no value yet is an empty text. */
  readonly lookup: Lookup = ([namespace, name = '', field]: Reference) => {
    switch (folded(namespace)) {
      case 'inputs':
        return this.inputs.get(name) ?? '';
      case 'env':
        return process.env[name] ?? '';
      case 'states': {
        const { stdout, stderr, exitCode, status } = this.#latest.get(name) ?? {};
        const texts = { output: withoutFinalNewlines(stdout), stderr: withoutFinalNewlines(stderr) };
        return pick({ ...texts, exitcode: exitCode, status }, field);
      }
      case 'error': {
        const { error, exitCode, name: state } = this.failure ?? {};
        return pick({ message: error?.message, exitcode: exitCode, state }, name);
      }
      default: {
        const duration = (Date.now() - this.#started) / 1000;
        return pick({ name: this.workflow.name, id: this.#id, duration, currentstate: this.currentState }, name);
      }
    }
  };

  /** For commands, where `rm -r {{env.OUT}}/cache` must not run with nothing in that place. */
  readonly strictLookup: Lookup = (reference) => {
    const [namespace, name = ''] = reference;
    if (folded(namespace) !== 'env' || process.env[name] !== undefined) return this.lookup(reference);
    throw new AiwfError('EXECUTION.COMMAND.FAILED', `the environment variable ${name} is not set`, {
      hint: `Set it, or write $${name} where it may be empty`,
    });
  };
}
