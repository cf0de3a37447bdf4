import type { YamlPath } from '../../../platform/documents/edit-yaml.ts';
import { type Ending, isLoop, type State, type Workflow } from './format.ts';

/** A way out of a state. */
export interface Edge {
  /** Where it is written, from the state. */
  at: YamlPath;
  /** `branch` and `body` lead to states that run inside this one. */
  on: 'success' | 'failure' | 'transition' | 'branch' | 'body' | 'complete';
  when?: string;
  to: string | Ending;
}

export function edgesOf(state: State): Edge[] {
  if (state.type === 'terminal') return [];
  const edges: Edge[] = [];
  const add = (on: Edge['on'], at: YamlPath, to: Edge['to'] | undefined, when?: string): void => {
    if (to !== undefined) edges.push({ at, on, when, to });
  };
  if (state.type === 'parallel') {
    for (const [index, name] of state.parallel.entries()) add('branch', ['parallel', index], name);
  } else if (isLoop(state)) {
    for (const [index, name] of state.body.entries()) add('body', ['body', index], name);
    add('complete', ['on_complete'], state.on_complete);
  }
  for (const [index, { goto, when }] of state.transitions.entries()) {
    add('transition', ['transitions', index, 'goto'], goto, when);
  }
  add('success', ['on_success'], state.on_success);
  add('failure', ['on_failure'], state.on_failure);
  return edges;
}

const namesAfter = (state: State | undefined): string[] =>
  (state ? edgesOf(state) : []).flatMap(({ to }) => (typeof to === 'string' ? to : []));

/** These states and all that they lead to, nearest first. */
export function reachable({ states }: Workflow, from: readonly string[]): Set<string> {
  const found = new Set(from);
  for (const name of found) for (const next of namesAfter(states.get(name))) found.add(next);
  return found;
}

/** The loops and parallel states that a state runs inside, however deep. */
export function holdersOf({ states }: Workflow, name: string): Set<string> {
  const holds = (state: State, inner: string): boolean =>
    edgesOf(state).some(({ on, to }) => to === inner && (on === 'branch' || on === 'body'));
  const around = (inner: string): string[] => [...states].flatMap(([key, state]) => (holds(state, inner) ? key : []));
  const found = new Set(around(name));
  for (const holder of found) for (const outer of around(holder)) found.add(outer);
  return found;
}

/** Whether `earlier` can have run by the time that `later` starts. A branch is followed by what follows its parent. */
export function canPrecede(workflow: Workflow, earlier: string, later: string): boolean {
  const next = [earlier, ...holdersOf(workflow, earlier)].flatMap((name) => namesAfter(workflow.states.get(name)));
  return reachable(workflow, next).has(later);
}
