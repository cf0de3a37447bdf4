import * as z from 'zod';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { choice, duration, keys, text } from '../definition/scalars.ts';

const url = z.url({ protocol: /^https?$/, error: 'an http or https address' });

export const OPERATION_INPUTS = {
  'http.request': keys({
    url,
    method: text.regex(/^[a-z]*$/i, 'a word such as GET or POST').optional(),
    headers: z.record(z.string(), text, 'keys and values').default({}),
    body: z.unknown().optional(),
    timeout: duration.optional(),
  }),
  'notify.send': keys({
    message: text,
    title: text.optional(),
    backend: choice('desktop', 'webhook', 'terminal').optional(),
    webhook_url: url.optional(),
  }),
};

/** The inputs of a built-in operation, once their references are filled. A message never holds a value. */
export function readInputs<Schema extends z.ZodObject>(schema: Schema, inputs: object): z.output<Schema> {
  const { data, error } = schema.strip().safeParse(inputs);
  if (data) return data as z.output<Schema>;
  const faults = error?.issues.map(({ path, message }) => `inputs.${path.join('.')} must be ${message}`) ?? [];
  throw new AiwfError('EXECUTION.OPERATION.FAILED', faults.join('; '));
}
