import type { YamlPath } from '../../../platform/documents/edit-yaml.ts';
import type { Hook, State, Workflow } from './format.ts';
import { edgesOf } from './graph.ts';

/** A text of a workflow that can hold references. */
export interface WrittenText {
  at: YamlPath;
  text: string;
  language: 'plain' | 'shell' | 'condition';
  /** The state that has yet to run when the text is filled. */
  before?: string;
}

const written = (at: YamlPath, text: unknown, language: WrittenText['language'], before?: string): WrittenText[] =>
  typeof text === 'string' ? [{ at, text, language, before }] : [];

const hookTexts = (at: YamlPath, hooks: Hook[], before?: string): WrittenText[] =>
  hooks.flatMap(({ log, command }, index) => [
    ...written([...at, index, 'log'], log, 'plain', before),
    ...written([...at, index, 'command'], command, 'shell', before),
  ]);

function ownTexts(name: string, state: State): WrittenText[] {
  const at = (...keys: YamlPath): YamlPath => ['states', name, ...keys];
  if (state.type === 'terminal') return written(at('message'), state.message, 'plain');
  if (state.type !== 'step') return Object.entries(state).flatMap(([key, value]) => written(at(key), value, 'plain'));
  return [
    ...hookTexts(at('hooks', 'pre'), state.hooks.pre, name),
    ...written(at(state.script_file ? 'script_file' : 'command'), state.command, 'shell', name),
    ...written(at('dir'), state.dir, 'plain', name),
    ...hookTexts(at('hooks', 'post'), state.hooks.post),
  ];
}

const exitTexts = (name: string, state: State): WrittenText[] =>
  edgesOf(state).flatMap(({ at, when, to }) => [
    ...written(['states', name, ...at.slice(0, -1), 'when'], when, 'condition'),
    ...written(['states', name, ...at, 'message'], typeof to === 'object' && to.message, 'plain'),
  ]);

export const textsOf = ({ hooks, states }: Workflow): WrittenText[] => [
  ...Object.entries(hooks).flatMap(([event, list]) => hookTexts(['hooks', event], list)),
  ...[...states].flatMap(([name, state]) => [...ownTexts(name, state), ...exitTexts(name, state)]),
];
