import type { LayeredFile } from '../../../model/templates/layers.ts';
import { isMapping, type Mapping, type Value } from '../../../platform/documents/values.ts';
import { type Agent, STATE_TYPE, STATES, type State, WORKFLOW, type Workflow } from './format.ts';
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

const needsOne = (source: SourceFile, name: string, what: string, choice: string): undefined =>
  source.report(['states', name], {
    kind: 'bad-field',
    message: `the ${what} '${name}' needs either ${choice}`,
    hint: 'Give it exactly one of the two',
  });

/** It is read only as far as is needed to draw it. */
function readConversation(source: SourceFile, name: string, data: Mapping): Agent | undefined {
  source.report(['states', name], {
    kind: 'unsupported-state',
    message: `the state '${name}' is a conversation of several turns, which aiwf can show but not run`,
    hint: 'Write an agent state for each turn, and put the Output of one in the prompt of the next',
  });
  const state = source.read(STATES.agent.loose(), data, ['states', name]);
  return state && { ...state, prompt: '' };
}

function readState(root: string, source: SourceFile, name: string, written: Value | undefined): State | undefined {
  const at = ['states', name];
  const data = isMapping(written) ? expandTemplate(root, source, at, written) : written;
  const type = data === undefined ? undefined : source.read(STATE_TYPE, data, at)?.type;
  if (type === 'agent' && isMapping(data) && (data.mode === 'conversation' || data.conversation))
    return readConversation(source, name, data);
  const state = type && source.read(STATES[type], data, at);

  if (state?.type === 'agent') {
    const { prompt, prompt_file } = state;
    if (prompt?.trim() && !prompt_file) return { ...state, prompt };
    if (prompt || !prompt_file) return needsOne(source, name, 'agent', 'a prompt or a prompt_file');
    const file = source.readBeside(root, [...at, 'prompt_file'], prompt_file);
    return file && { ...state, prompt: file.text };
  }
  if (state?.type !== 'step') return state;

  const { command, script_file } = state;
  if (command?.trim() && !script_file) return { ...state, command };
  if (command || !script_file) return needsOne(source, name, 'step', 'a command or a script_file');
  const script = scriptCommand(root, source, [...at, 'script_file'], script_file);
  return script && { ...state, ...script };
}

/** Reads a workflow and finds all that is wrong with it. Only a file that is not YAML at all makes it throw. */
export function loadWorkflow(root: string, file: LayeredFile, caller?: SourceFile): Loaded {
  const source = new SourceFile(file, caller);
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
