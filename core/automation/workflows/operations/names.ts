import type { Context, Declaration } from '../../../kernel/verbs/declaration.ts';
import { AiwfError, unknownName } from '../../../platform/errors/aiwf-error.ts';

export const BUILT_IN_OPERATIONS = ['http.request', 'notify.send'] as const;

/** They would run what the workflow does not name, or are a human's to start. */
const NOT_OPERATIONS = /^(?:workflow run|work|trust|plugin (?:en|dis)able|tui|demo|mcp|completion)$/;

export type Target =
  { kind: (typeof BUILT_IN_OPERATIONS)[number] } | { kind: 'verb' | 'plugin'; name: string; operation: string };

export const unsupported = (message: string, hint: string): AiwfError =>
  new AiwfError('WORKFLOW.VALIDATION.UNSUPPORTED_STATE', message, { hint });

/** What an operation's name stands for: `aiwf.stash.add` is a verb, and `jira.close` the operation of a plugin. */
export function targetOf(written: string): Target {
  const kind = BUILT_IN_OPERATIONS.find((name) => name === written);
  if (kind) return { kind };
  const [name = '', ...rest] = written.split('.');
  if (name === 'github') throw unsupported(`aiwf cannot run the operation ${written}`, 'Run `gh` in a step');
  if (name === 'http' || name === 'notify') throw unknownName('operation', written, BUILT_IN_OPERATIONS);
  return { kind: name === 'aiwf' ? 'verb' : 'plugin', name, operation: rest.join('.') };
}

const letters = (name: string): string => name.toLowerCase().replace(/[\s._-]/g, '');

/** Whether it is written with dots, hyphens, underscores or capitals makes no difference. */
export function findName(what: string, given: string, names: readonly string[]): string {
  const found = names.find((name) => letters(name) === letters(given));
  if (found === undefined) throw unknownName(what, given, names);
  return found;
}

/** The verb, and its parameter for each of the inputs. */
export function verbCall(
  commands: Context['commands'] = {},
  operation: string,
  inputs: object,
): { verb: string; input: Record<string, unknown> } {
  const verb = findName('verb', operation, Object.keys(commands));
  if (NOT_OPERATIONS.test(verb))
    throw unsupported(`\`aiwf ${verb}\` cannot be an operation`, 'To run another workflow, use call_workflow');
  const { parameters, effect } = commands[verb] as Declaration;
  const names = [...Object.keys(parameters), ...(effect === 'commits' ? ['actor', 'principal'] : [])];
  const entries = Object.entries(inputs).map(([key, value]) => [findName(`input of ${verb}`, key, names), value]);
  return { verb, input: Object.fromEntries(entries.filter(([, value]) => value !== '')) };
}
