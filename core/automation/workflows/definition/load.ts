import type { LayeredFile } from '../../../model/templates/layers.ts';
import { isMapping, type Value } from '../../../platform/documents/values.ts';
import { STATE_TYPE, STATES, type State, WORKFLOW, type Workflow } from './format.ts';
import { checkInputs } from './inputs.ts';
import { checkReferences } from './reference-rules.ts';
import { scriptCommand } from './script-file.ts';
import { SourceFile } from './source-file.ts';
import { checkStates } from './state-rules.ts';
import { expandTemplate } from './step-templates.ts';

export interface Loaded {
  /** It holds the problems, those of the templates included. */
  source: SourceFile;
  /** Absent if any part of it could not be read. */
  workflow?: Workflow;
}

function readState(root: string, source: SourceFile, name: string, written: Value | undefined): State | undefined {
  const at = ['states', name];
  const data = isMapping(written) ? expandTemplate(root, source, at, written) : written;
  const type = data === undefined ? undefined : source.read(STATE_TYPE, data, at)?.type;
  const state = type && source.read(STATES[type], data, at);
  if (state?.type !== 'step') return state;

  const { command, script_file } = state;
  if (command?.trim() && !script_file) return { ...state, command };
  if (command || !script_file) {
    const message = `the step '${name}' needs either a command or a script_file`;
    return source.report(at, { kind: 'bad-field', message, hint: 'Give it exactly one of the two' });
  }
  const script = scriptCommand(root, source, [...at, 'script_file'], script_file);
  return script && { ...state, ...script };
}

/** Reads a workflow and finds all that is wrong with it. Only a file that is not YAML at all makes it throw. */
export function loadWorkflow(root: string, file: LayeredFile): Loaded {
  const source = new SourceFile(file);
  const head = source.read(WORKFLOW, source.data);
  if (!isMapping(source.data.states)) return { source };

  const { initial, ...written } = source.data.states;
  const names = Object.keys(written);
  const states = new Map<string, State>();
  for (const name of names) {
    const state = readState(root, source, name, written[name]);
    if (state) states.set(name, state);
  }
  const workflow = {
    ...(head ?? WORKFLOW.parse({ name: file.name, states: {} })),
    initial: typeof initial === 'string' ? initial : '',
    states,
  };
  checkStates(source, workflow, names);
  if (!head) return { source };
  checkInputs(source, workflow);
  checkReferences(source, workflow, names);
  return { source, workflow: states.size === names.length ? workflow : undefined };
}
