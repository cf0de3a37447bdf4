import type { YamlPath } from '../../../platform/documents/edit-yaml.ts';
import { asAiwfError } from '../../../platform/errors/aiwf-error.ts';
import { calculated, roundLimit } from '../language/arithmetic.ts';
import { parsedJson } from '../language/json.ts';
import { referencesIn } from '../language/references.ts';
import { isAction, isLoop, type Loop, type Workflow } from './format.ts';
import { edgesOf, holdersOf, reachable } from './graph.ts';
import type { Fault, SourceFile } from './source-file.ts';

export const missingState = (given: string, among: readonly string[]): Fault => ({
  kind: 'missing-state',
  message: `no state is named '${given}'`,
  nearest: { given, among },
});

function checkLoop(source: SourceFile, workflow: Workflow, name: string, loop: Loop): void {
  const report = (key: string, message: string, hint: string): void =>
    source.report(['states', name, key], { kind: 'bad-field', message, hint });
  if (holdersOf(workflow, name).has(name)) report('body', `the loop '${name}' is in its own body`, 'Take it out');
  try {
    const isFixed = referencesIn(loop.max_iterations).length === 0;
    (isFixed ? roundLimit : calculated)(loop.max_iterations, () => 1);
  } catch (error) {
    report('max_iterations', asAiwfError(error).message, 'Write a number, or a sum such as {{inputs.n}} * 2 + 1');
  }
  if (loop.type === 'for_each' && typeof loop.items === 'string' && referencesIn(loop.items).length === 0) {
    if (!Array.isArray(parsedJson(loop.items)))
      report('items', 'items must be a JSON array', `Write one such as '["a", "b"]'`);
  }
}

/** `names` has every state that is written, including those too faulty to be in the workflow. */
export function checkStates(source: SourceFile, workflow: Workflow, names: readonly string[]): void {
  const { initial, states } = workflow;
  const known = new Set(names);
  const requireState = (at: YamlPath, name: string): void => {
    if (!known.has(name)) source.report(at, missingState(name, names));
  };

  if (initial) requireState(['states', 'initial'], initial);
  else {
    const hint = `Add a line such as \`initial: ${names[0] ?? 'start'}\``;
    source.report(['states'], { kind: 'missing-state', message: 'states.initial must name the first state', hint });
  }

  let canEnd = false;
  for (const [name, state] of states) {
    canEnd ||= state.type === 'terminal';
    if (isLoop(state)) checkLoop(source, workflow, name, state);
    for (const { at, on, to } of edgesOf(state)) {
      if (typeof to === 'object') {
        canEnd ||= on === 'success' || on === 'complete';
        continue;
      }
      requireState(['states', name, ...at], to);
      const target = states.get(to);
      if (on === 'branch' && target && !isAction(target)) {
        const message = `'${to}' is a ${target.type} state, and so cannot be a branch`;
        source.report(['states', name, ...at], {
          kind: 'bad-field',
          message,
          hint: 'List only steps, agents, operations and calls under parallel',
        });
      }
    }
  }

  // A state that could not be read may be the terminal one, or the way to the others.
  if (states.size < names.length) return;
  if (!canEnd) {
    const hint = 'Add a state such as `done: {type: terminal}`, and lead to it';
    source.report(['states'], { kind: 'missing-state', message: 'no state is terminal', hint });
  }
  const reached = states.has(initial) ? reachable(workflow, [initial]) : known;
  for (const name of names.filter((candidate) => !reached.has(candidate))) {
    const message = `nothing leads to the state '${name}'`;
    source.report(['states', name], { kind: 'unreachable-state', message, hint: 'Lead to it, or remove it' });
  }
}
