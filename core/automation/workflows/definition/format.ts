import * as z from 'zod';
import type { Mapping, Value } from '../../../platform/documents/values.ts';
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

const texts = z.record(z.string(), text, 'keys and values');

/** What a workflow hands to its caller: references by name, which AWF writes as a list. */
const outputs = z.union(
  [
    listOf(z.object({ name: text, from: text })),
    texts.transform((all) => Object.entries(all).map(([name, from]) => ({ name, from }))),
  ],
  'a list, each with a name and a from',
);

export const WORKFLOW = keys({
  ...about,
  inputs: listOf(input).default([]),
  outputs: outputs.default([]),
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
  parameters: texts.default({}),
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

/** What every state has that does work of its own. */
const action = {
  description: text.optional(),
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
};

const step = keys({
  type: choice('step', 'command').transform(() => 'step' as const),
  command: text.optional(),
  script_file: text.optional(),
  ...action,
});

export const AGENT_OPTIONS = z.record(z.string(), z.union([text, listOf(text)], 'a text or a list'), 'keys and values');

const agent = keys({
  type: z.literal('agent'),
  provider: text,
  prompt: text.optional(),
  prompt_file: text.optional(),
  options: AGENT_OPTIONS.default({}),
  output_format: choice('text', 'json').optional(),
  mode: choice('single', 'conversation').optional(),
  ...action,
});

const operation = keys({ type: z.literal('operation'), operation: text, inputs: mapping.default({}), ...action });

const call = keys({
  type: z.literal('call_workflow'),
  workflow: text,
  inputs: texts.default({}),
  outputs: texts.default({}),
  ...action,
});

const loop = {
  description: text.optional(),
  body: listOf(text).min(1, 'a list of at least one state'),
  max_iterations: text.default('100'),
  break_when: text.optional(),
  on_complete: target('success'),
  ...exits,
};

const forEach = keys({
  type: z.literal('for_each'),
  items: z.union([text, listOf(z.unknown()).transform((items) => items as Value[])], 'a JSON array or a list'),
  ...loop,
});

const whileLoop = keys({ type: z.literal('while'), while: text, ...loop });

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

export const STATES = {
  step,
  command: step,
  parallel,
  terminal,
  for_each: forEach,
  while: whileLoop,
  call_workflow: call,
  agent,
  operation,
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
/** A `prompt_file` has become its `prompt`. */
export type Agent = z.output<typeof agent> & { prompt: string };
export type Operation = z.output<typeof operation>;
export type Call = z.output<typeof call>;
export type Action = Step | Agent | Operation | Call;
export type Loop = z.output<typeof forEach | typeof whileLoop>;
export type State = Action | Loop | Parallel | z.output<typeof terminal>;

export const isAction = (state: State): state is Action => 'retry' in state;
export const isLoop = (state: State): state is Loop => 'body' in state;

export interface Workflow extends Omit<z.output<typeof WORKFLOW>, 'states'> {
  initial: string;
  states: ReadonlyMap<string, State>;
}
