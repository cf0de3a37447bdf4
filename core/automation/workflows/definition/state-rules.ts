import type { YamlPath } from '../../../platform/documents/edit-yaml.ts';
import type { Workflow } from './format.ts';
import { edgesOf, reachable } from './graph.ts';
import type { Fault, SourceFile } from './source-file.ts';

export const missingState = (given: string, among: readonly string[]): Fault => ({
  kind: 'missing-state',
  message: `no state is named '${given}'`,
  nearest: { given, among },
});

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
    for (const { at, on, to } of edgesOf(state)) {
      if (typeof to === 'object') {
        canEnd ||= on === 'success';
        continue;
      }
      requireState(['states', name, ...at], to);
      const type = states.get(to)?.type;
      if (on === 'branch' && (type === 'terminal' || type === 'parallel')) {
        const message = `'${to}' is a ${type} state, and so cannot be a branch`;
        source.report(['states', name, ...at], { kind: 'bad-field', message, hint: 'List only steps under parallel' });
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
