import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import type { LayeredFile } from '../../model/templates/layers.ts';
import type { Ending, Input, State } from './definition/format.ts';
import { type Edge, edgesOf } from './definition/graph.ts';
import { loadWorkflow } from './definition/load.ts';
import { findingsOf, refusalOf } from './definition/problems.ts';
import { isSecret, MASK } from './definition/secrets.ts';
import { requireWorkflowFile } from './files.ts';
import { asWritten, summaryOf } from './summary.ts';

export interface ShownState extends Partial<Ending> {
  name: string;
  type: State['type'];
  description?: string;
  command?: string;
  /** What a state of another type does. */
  summary?: string;
  next: Omit<Edge, 'at'>[];
}

export interface ShownWorkflow extends Omit<LayeredFile, 'read'> {
  description?: string;
  inputs: Input[];
  initial: string;
  states: ShownState[];
}

const shownState = ([name, state]: [string, State]): ShownState => ({
  name,
  type: state.type,
  description: state.description,
  ...(state.type === 'step' && { command: state.script_file ?? summaryOf(state, asWritten) }),
  ...(state.type !== 'step' && { summary: summaryOf(state, asWritten) }),
  ...(state.type === 'terminal' && { status: state.status, message: state.message }),
  next: edgesOf(state).map(({ on, when, to }) => ({ on, when, to })),
});

/** A workflow with faults is still shown, with them, as long as all of it can be read. */
export function showWorkflow({ root }: Context, input: { name: string }): Report<ShownWorkflow> {
  const file = requireWorkflowFile(root, input.name);
  const loaded = loadWorkflow(root, file);
  if (!loaded.workflow) throw refusalOf(loaded.source.problems);
  const { description, inputs, initial, states } = loaded.workflow;
  const { read: _, ...place } = file;
  return {
    result: {
      ...place,
      description: description?.trim(),
      inputs: inputs.map((one) => (isSecret(one.name) && one.default ? { ...one, default: MASK } : one)),
      initial,
      states: [...states].map(shownState),
    },
    findings: findingsOf(loaded.source.problems),
  };
}
