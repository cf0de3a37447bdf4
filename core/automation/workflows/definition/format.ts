import * as z from 'zod';
import type { Mapping } from '../../../platform/documents/values.ts';
import { choice, count, duration, factor, flag, integer, keys, listOf, pattern, text } from './scalars.ts';

const mapping = z.record(z.string(), z.unknown(), 'keys and values').transform((value) => value as Mapping);

const hooks = listOf(
  keys({ log: text.optional(), command: text.optional() }).refine(
    ({ log, command }) => (log === undefined) !== (command === undefined),
    'either a log or a command',
  ),
).default([]);

const input = keys({
  name: text,
  type: choice('string', 'integer', 'boolean').default('string'),
  required: flag.default(false),
  default: text.optional(),
  description: text.optional(),
  validation: keys({
    pattern: pattern.optional(),
    enum: listOf(text).optional(),
    min: integer.optional(),
    max: integer.optional(),
    file_exists: flag.optional(),
    file_extension: z.union([text.transform((one) => [one]), listOf(text)], 'a list').optional(),
  }).optional(),
});

const about = {
  name: text,
  description: text.optional(),
  version: text.optional(),
  author: text.optional(),
  tags: listOf(text).optional(),
};

export const WORKFLOW = keys({
  ...about,
  inputs: listOf(input).default([]),
  hooks: keys({ workflow_start: hooks, workflow_end: hooks, workflow_error: hooks, workflow_cancel: hooks }).prefault(
    {},
  ),
  states: mapping,
});

export const TEMPLATE = keys({
  ...about,
  parameters: listOf(
    keys({ name: text, required: flag.default(false), default: text.optional(), description: text.optional() }),
  ).default([]),
  states: mapping,
});

export const TEMPLATE_USE = z.object({
  use_template: text,
  parameters: z.record(z.string(), text, 'keys and values').default({}),
});

const outcome = choice('success', 'failure');

/** A state's name, or an end that is written in place. AWF gives such an end an exit status. */
const target = (usual: z.output<typeof outcome>) => {
  const status = z.union([outcome, count.transform((exit) => (exit === 0 ? 'success' : 'failure'))]);
  const end = z.object({ message: text.optional(), status: status.default(usual) });
  return z.union([text, end], 'the name of a state, or a message and a status (success or failure)').optional();
};

const exits = {
  transitions: listOf(keys({ when: text.optional(), goto: text })).default([]),
  on_success: target('success'),
  on_failure: target('failure'),
};

const step = keys({
  type: choice('step', 'command').transform(() => 'step' as const),
  description: text.optional(),
  command: text.optional(),
  script_file: text.optional(),
  dir: text.optional(),
  timeout: duration.optional(),
  retry: keys({
    max_attempts: count.default(1),
    initial_delay: duration.default(0),
    max_delay: duration.optional(),
    backoff: choice('constant', 'linear', 'exponential').default('constant'),
    multiplier: factor.default(2),
    jitter: factor.refine((share) => share <= 1, 'between 0 and 1').default(0),
    retryable_exit_codes: listOf(count).default([]),
  }).prefault({}),
  continue_on_error: flag.default(false),
  hooks: keys({ pre: hooks, post: hooks }).prefault({}),
  ...exits,
});

const parallel = keys({
  type: z.literal('parallel'),
  description: text.optional(),
  parallel: listOf(text).min(1, 'a list of at least one state'),
  max_concurrent: count.optional(),
  strategy: choice('all_succeed', 'any_succeed', 'best_effort').default('all_succeed'),
  ...exits,
});

const terminal = keys({
  type: z.literal('terminal'),
  description: text.optional(),
  status: outcome.default('success'),
  message: text.optional(),
});

/** AWF's other states. Only what is needed to draw them is read. */
const foreign = z.looseObject({
  type: z.enum(['for_each', 'while', 'call_workflow', 'agent', 'operation']),
  description: text.optional(),
  body: listOf(text).default([]),
  on_complete: text.optional(),
  ...exits,
});

export const STATES = {
  step,
  command: step,
  parallel,
  terminal,
  for_each: foreign,
  while: foreign,
  call_workflow: foreign,
  agent: foreign,
  operation: foreign,
};

export const STATE_TYPE = z.object(
  { type: choice(...(Object.keys(STATES) as (keyof typeof STATES)[])) },
  'keys and values',
);

export type Hook = z.output<typeof hooks>[number];
export type Input = z.output<typeof input>;
export type Parallel = z.output<typeof parallel>;
export type Ending = Pick<z.output<typeof terminal>, 'status' | 'message'>;
/** A `script_file` has become its `command` by now, with the `shell` that it asks for. */
export type Step = z.output<typeof step> & { command: string; shell?: string };
export type State = Step | Parallel | z.output<typeof terminal> | z.output<typeof foreign>;

export interface Workflow extends Omit<z.output<typeof WORKFLOW>, 'states'> {
  initial: string;
  states: ReadonlyMap<string, State>;
}
