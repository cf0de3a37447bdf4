import { parseCondition } from '../language/conditions.ts';
import { folded, type Reference, referencesIn } from '../language/references.ts';
import { dissect } from '../language/shell.ts';
import { isLoop, type Workflow } from './format.ts';
import { canPrecede } from './graph.ts';
import type { Fault, SourceFile } from './source-file.ts';
import { missingState } from './state-rules.ts';
import { textsOf, type WrittenText } from './texts.ts';

const FIELDS = {
  states: ['Output', 'Stderr', 'ExitCode', 'Status', 'Response', 'TokensUsed'],
  loop: ['Item', 'Index', 'Index1', 'First', 'Last', 'Length', 'Parent'],
  workflow: ['Name', 'ID', 'Duration', 'CurrentState'],
  error: ['Message', 'ExitCode', 'State'],
};

const badReference = (message: string, more: Partial<Fault>): Fault => ({ kind: 'bad-reference', message, ...more });

function fieldFault(reference: Reference, path: readonly string[], among: string[]): Fault | undefined {
  const isJson = ['response', 'item'].includes(folded(path[0]));
  if ((path.length === 1 || isJson) && among.some((field) => folded(field) === folded(path[0]))) return undefined;
  return badReference(`${reference.join('.')} names no value`, { nearest: { given: path.join('.'), among } });
}

function referenceFault(workflow: Workflow, names: string[], reference: Reference, before?: string): Fault | undefined {
  const [first = '', ...path] = reference;
  const [name = '', ...field] = path;
  const namespace = folded(first);
  if (namespace === 'workflow' || namespace === 'error') return fieldFault(reference, path, FIELDS[namespace]);
  if (namespace === 'env' && path.length === 1) return undefined;
  if (namespace === 'loop' && [...workflow.states.values()].some(isLoop))
    return fieldFault(reference, path.slice(path.findIndex((key) => folded(key) !== 'parent')), FIELDS.loop);
  if (namespace === 'inputs') {
    const [given, among] = [path.join('.'), workflow.inputs.map((input) => input.name)];
    if (among.includes(given)) return undefined;
    const message = `the input '${given}' is not declared`;
    return { kind: 'undeclared-input', message, nearest: { given, among }, hint: 'Declare it under inputs' };
  }
  if (namespace === 'states') {
    if (!names.includes(name)) return missingState(name, names);
    if (workflow.states.size === names.length && before !== undefined && !canPrecede(workflow, name, before)) {
      return badReference(`'${name}' cannot have run before '${before}'`, { hint: 'Refer to an earlier state' });
    }
    return fieldFault(reference, field, FIELDS.states);
  }
  return badReference(`${reference.join('.')} names no value`, {
    hint: 'A reference starts with inputs, env, states, loop, workflow or error; for the braces themselves write {{"{{"}}',
  });
}

/** The references in a text, and whatever is wrong with how they are written. */
function readReferences({ text, language }: WrittenText): { references: Reference[]; faults: Fault[] } {
  if (language === 'condition') {
    try {
      return { references: parseCondition(text).references, faults: [] };
    } catch (error) {
      const message = `'${text}' is not a condition: ${(error as Error).message}`;
      const hint = `Write one such as: inputs.count > 5 and states.test.Output contains "ok"`;
      return { references: [], faults: [{ kind: 'bad-expression', message, hint }] };
    }
  }
  const stranded = language === 'shell' ? dissect(text).slots.filter(({ quoting }) => quoting === 'quoted-here') : [];
  const faults = stranded.map(({ written }) =>
    badReference(`${written} cannot be filled in a here-document whose end word is quoted`, {
      hint: "Write <<EOF in place of <<'EOF'",
    }),
  );
  const unclosed = /\{\{\s*\.?(?:inputs|env|states|loop|workflow|error)\.[\w.-]*(?![^{}\n]*\}\})/i.exec(text)?.[0];
  if (unclosed) faults.push(badReference(`${unclosed} is not closed`, { hint: 'End it with }}' }));
  return { references: referencesIn(text), faults };
}

export function checkReferences(source: SourceFile, workflow: Workflow, names: string[]): void {
  for (const written of textsOf(workflow)) {
    const { references, faults } = readReferences(written);
    faults.push(...references.flatMap((reference) => referenceFault(workflow, names, reference, written.before) ?? []));
    for (const fault of faults) source.report(written.at, fault);
  }
}
