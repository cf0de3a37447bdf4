import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { AiwfError, invalid } from '../../../platform/errors/aiwf-error.ts';
import type { Datum } from '../language/references.ts';
import type { Input, Workflow } from './format.ts';
import { flag, integer } from './scalars.ts';
import { isSecret } from './secrets.ts';
import type { SourceFile } from './source-file.ts';

const typed = ({ type }: Input, text: string): Datum | undefined =>
  type === 'string' ? text : (type === 'integer' ? integer : flag).safeParse(text).data;

/** What the value must be, if it is not. Files are looked for only under a root. */
function unmetRule(input: Input, text: string, root?: string): string | undefined {
  const { pattern, enum: choices, min, max, file_exists, file_extension: endings } = input.validation ?? {};
  if (typed(input, text) === undefined) return input.type === 'integer' ? 'a whole number' : 'true or false';
  if (choices && !choices.includes(text)) return `one of ${choices.join(', ')}`;
  if (pattern !== undefined && !new RegExp(pattern).test(text)) return `like ${pattern}`;
  if (min !== undefined && !(Number(text) >= min)) return `at least ${min}`;
  if (max !== undefined && !(Number(text) <= max)) return `at most ${max}`;
  const hasEnding = (ending: string): boolean => text.toLowerCase().endsWith(ending.toLowerCase());
  if (endings && !endings.some(hasEnding)) return `a file name that ends in ${endings.join(' or ')}`;
  if (file_exists && root && !(text && existsSync(resolve(root, text)))) return 'a file that exists';
  return undefined;
}

function complaint(input: Input, text: string, root?: string): string | undefined {
  const rule = unmetRule(input, text, root);
  return rule && `${input.name} must be ${rule}${isSecret(input.name) ? '' : `, not '${text}'`}`;
}

export function checkInputs(source: SourceFile, { inputs }: Workflow): void {
  for (const [index, input] of inputs.entries()) {
    if (inputs.findIndex(({ name }) => name === input.name) < index) {
      const message = `the input '${input.name}' is declared twice`;
      source.report(['inputs', index], { kind: 'bad-field', message, hint: 'Remove or rename one' });
    }
    const fault = input.default ? complaint(input, input.default) : undefined;
    if (fault) {
      const hint = 'Change the default, or the rule';
      source.report(['inputs', index, 'default'], { kind: 'bad-field', message: `the default of ${fault}`, hint });
    }
  }
}

export const isNeeded = (input: Input): boolean => input.required && input.default === undefined;

export function parseAssignment(assignment: string): [string, string] {
  const split = assignment.indexOf('=');
  if (split < 1) throw invalid('--input takes name=value', 'For example: --input milestone=M-0007');
  return [assignment.slice(0, split), assignment.slice(split + 1)];
}

/** The value of every input, from those given and the defaults. All that is wrong is reported at once. */
export function resolveInputs(
  root: string,
  workflowName: string,
  inputs: Input[],
  given: ReadonlyMap<string, string>,
): Map<string, Datum> {
  const among = inputs.map(({ name }) => name);
  const unknown = [...given.keys()].filter((name) => !among.includes(name));
  const absent = inputs.filter((input) => isNeeded(input) && !given.has(input.name)).map(({ name }) => name);
  const complaints = [
    ...unknown.map((name) => `there is no input '${name}'`),
    ...absent.map((name) => `${name} must be given`),
  ];

  const values = new Map<string, Datum>();
  for (const input of inputs) {
    const text = given.get(input.name) ?? (input.default || undefined);
    const fault = text === undefined ? undefined : complaint(input, text, root);
    if (fault) complaints.push(fault);
    values.set(input.name, typed(input, text ?? '') ?? '');
  }
  if (complaints.length === 0) return values;

  const code = absent.length > 0 ? 'USER.INPUT.MISSING_INPUT' : 'USER.INPUT.INVALID';
  const required = inputs.filter(isNeeded);
  const sample = required.map(
    ({ name, type, validation }) => ` --input ${name}=${validation?.enum?.[0] ?? `<${type}>`}`,
  );
  throw new AiwfError(code, `bad inputs for ${workflowName}: ${complaints.join('; ')}`, {
    details: { missing: absent, required: required.map(({ name }) => name) },
    nearest: unknown[0] === undefined ? undefined : { given: unknown[0], among },
    hint:
      absent.length > 0
        ? `For example: aiwf workflow run ${workflowName}${sample.join('')}`
        : `\`aiwf workflow show ${workflowName}\` describes its inputs`,
  });
}
