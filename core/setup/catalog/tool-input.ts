import type { Parameter } from '../../kernel/verbs/declaration.ts';
import type { RawInput } from '../../kernel/verbs/input.ts';
import { isRepeatable } from '../../kernel/verbs/usage.ts';
import { AiwfError, invalid } from '../../platform/errors/aiwf-error.ts';
import { argumentName, helpFor } from './tool-words.ts';
import type { Tool } from './tools.ts';

type InputSchema = {
  type: 'object';
  properties: Record<string, object>;
  required: string[];
  additionalProperties: false;
};

function propertyOf(parameter: Parameter, siblings: object): object {
  const { type, choices, help } = parameter;
  const description = helpFor(help, siblings) || undefined;
  if (type === 'switch' || type === 'count') return { type: type === 'switch' ? 'boolean' : 'integer', description };
  const text = { type: 'string', enum: choices };
  return type === 'list' || isRepeatable(parameter)
    ? { type: 'array', items: text, description }
    : { ...text, description };
}

export function inputSchemaOf({ parameters }: Tool): InputSchema {
  const declared = Object.entries(parameters);
  return {
    type: 'object',
    properties: Object.fromEntries(
      declared.map(([name, parameter]) => [argumentName(name), propertyOf(parameter, parameters)]),
    ),
    required: declared.filter(([, { required }]) => required).map(([name]) => argumentName(name)),
    additionalProperties: false,
  };
}

const fits = ({ type }: Parameter, value: unknown): boolean =>
  type === 'switch'
    ? ['true', 'false'].includes(String(value))
    : [value].flat().every((item) => typeof item === 'string' || typeof item === 'number');

/** A tool call's arguments under the verb's own names. Any that the tool does not offer is refused. */
export function inputOf(tool: Tool, given: Readonly<Record<string, unknown>>): RawInput {
  const declared = new Map(Object.entries(tool.parameters).map((entry) => [argumentName(entry[0]), entry]));
  const input: Record<string, unknown> = {};
  for (const [argument, value] of Object.entries(given)) {
    const [name, parameter] = declared.get(argument) ?? [];
    if (!name || !parameter) {
      throw new AiwfError('USER.INPUT.UNKNOWN_FLAG', `${tool.name} takes no argument '${argument}'`, {
        nearest: { given: argument, among: [...declared.keys()] },
      });
    }
    if (value === null) continue;
    if (!fits(parameter, value))
      throw invalid(`${argument} does not have the type that the schema of ${tool.name} gives`);
    input[name] = value;
  }
  return input;
}
