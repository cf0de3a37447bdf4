import type { State } from './definition/format.ts';
import { filledData } from './language/json.ts';
import { filled, type Lookup } from './language/references.ts';

export const asWritten: Lookup = (reference) => `{{${reference.join('.')}}}`;

const textOf = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

/** What a state does, for `show` and for a dry run. */
export function summaryOf(state: State, lookup: Lookup): string | undefined {
  const withInputs = (head: string, inputs: object): string =>
    [head, ...Object.entries(filledData(inputs, lookup)).map(([name, value]) => `${name}=${textOf(value)}`)].join(' ');
  switch (state.type) {
    case 'step':
      return filled(state.command, lookup).trim();
    case 'agent':
      return `${withInputs(filled(state.provider, lookup), state.options)}\n${filled(state.prompt, lookup)}`.trim();
    case 'operation':
      return withInputs(state.operation, state.inputs);
    case 'call_workflow':
      return withInputs(state.workflow, state.inputs);
    case 'for_each':
      return textOf(filledData(state.items, lookup));
    case 'while':
      return state.while;
    default:
      return undefined;
  }
}
