import { randomUUID } from 'node:crypto';
import { stripVTControlCharacters } from 'node:util';
import type { Context } from '../../../kernel/verbs/declaration.ts';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import type { Assembly } from '../assemble.ts';
import type { Action, Workflow } from '../definition/format.ts';
import { Secrets } from '../definition/secrets.ts';
import { datumAt, parsedJson } from '../language/json.ts';
import { type Datum, folded, type Lookup, type Reference } from '../language/references.ts';

export type Status = 'success' | 'failure' | 'cancelled';

/** How one try at some work went. Nothing in it is masked yet. */
export interface Attempt {
  status: Status;
  exitCode: number;
  stdout: string;
  stderr: string;
  /** Its answer as data. Without one, `Response` is the output read as JSON. */
  response?: unknown;
  tokens?: number;
  error?: AiwfError;
}

export interface Outcome extends Attempt {
  name: string;
  attempts: number;
}

/** What a piece of work is told, beside the run that it is in. */
export interface Occasion {
  /** Its name in messages. */
  what: string;
  signal: AbortSignal;
  /** What comes before each line that it prints. */
  prefix: string;
}

/** What a run shares with the workflows that it calls. */
export interface Setting {
  context: Context;
  env: NodeJS.ProcessEnv;
  /** Handed in from above, since one kind of action is a whole run. */
  perform(run: Run, action: Action, occasion: Occasion): Promise<Attempt>;
}

/** One time through a loop's body. A `while` has no items. */
export interface Round {
  index: number;
  items?: readonly unknown[];
}

/** As `$(...)` gives it. */
const withoutFinalNewlines = (text = ''): string => text.replace(/(?<!\n)\n+$/, '');

const pick = (values: Record<string, Datum | undefined>, field?: string): Datum => values[folded(field)] ?? '';

function roundValue(rounds: readonly Round[], [field, ...path]: Reference): Datum {
  const round = rounds.at(-1);
  if (!round) return '';
  const { index, items } = round;
  if (folded(field) === 'parent') return roundValue(rounds.slice(0, -1), path);
  if (folded(field) === 'item') return datumAt(items?.[index], path);
  const length = items?.length;
  return pick({ index, index1: index + 1, first: index === 0, last: index + 1 === length, length }, field);
}

function outcomeValue(outcome: Outcome | undefined, [field, ...path]: Reference): Datum {
  if (!outcome) return '';
  const { stdout, stderr, exitCode, status, response, tokens } = outcome;
  if (folded(field) === 'response') return datumAt(response ?? parsedJson(stdout), path);
  const texts = { output: withoutFinalNewlines(stdout), stderr: withoutFinalNewlines(stderr) };
  return pick({ ...texts, exitcode: exitCode, status, tokensused: tokens ?? 0 }, field);
}

/** One run of a workflow: what has happened so far, which is what references name. */
export class Run {
  /** Every step, in the order in which they ended. */
  readonly steps: Outcome[] = [];
  /** Of the loops that the run is in, outermost first. */
  readonly rounds: Round[] = [];
  readonly workflow: Workflow;
  currentState = '';
  /** What `error` names: the latest failure. */
  failure?: Pick<Outcome, 'name' | 'exitCode' | 'error'>;
  readonly #secrets: Secrets;
  readonly #latest = new Map<string, Outcome>();
  readonly #id = randomUUID();
  readonly #started = Date.now();

  constructor(
    readonly setting: Setting,
    readonly assembly: Assembly,
    readonly inputs: ReadonlyMap<string, Datum>,
    caller?: Run,
  ) {
    this.workflow = assembly.workflow;
    this.#secrets = caller ? caller.#secrets : new Secrets();
    this.#secrets.learn(inputs);
  }

  readonly mask = (text: string): string => this.#secrets.mask(text);

  say(text: string, prefix = ''): void {
    for (const line of stripVTControlCharacters(text).split('\n'))
      this.setting.context.onProgress?.({ label: prefix + this.mask(line.replace(/\r$/, '')) });
  }

  remember(outcome: Outcome): Outcome {
    this.#latest.set(outcome.name, outcome);
    if (outcome.status === 'failure') this.failure = outcome;
    return outcome;
  }

  /** What has no value yet is an empty text. */
  readonly lookup: Lookup = ([namespace, name = '', ...path]: Reference) => {
    switch (folded(namespace)) {
      case 'inputs':
        return this.inputs.get(name) ?? '';
      case 'env':
        return this.setting.env[name] ?? '';
      case 'states':
        return outcomeValue(this.#latest.get(name), path);
      case 'loop':
        return roundValue(this.rounds, [name, ...path]);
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

  /** For work, where `rm -r {{env.OUT}}/cache` must not run with nothing in that place. */
  readonly strictLookup: Lookup = (reference) => {
    const [namespace, name = ''] = reference;
    if (folded(namespace) !== 'env' || this.setting.env[name] !== undefined) return this.lookup(reference);
    throw new AiwfError('EXECUTION.COMMAND.FAILED', `the environment variable ${name} is not set`, {
      hint: `Set it, or in a command write $${name} where it may be empty`,
    });
  };
}
