import type { YamlPath } from '../../../platform/documents/edit-yaml.ts';
import { type Action, type Hook, isAction, type State, type Workflow } from './format.ts';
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

/** Every text in a value, however deep. */
function nested(at: YamlPath, value: unknown, before: string): WrittenText[] {
  if (typeof value !== 'object' || value === null) return written(at, value, 'plain', before);
  return Object.entries(value).flatMap(([key, inner]) =>
    nested([...at, Array.isArray(value) ? Number(key) : key], inner, before),
  );
}

function ownTexts(name: string, state: State): WrittenText[] {
  const at = (...keys: YamlPath): YamlPath => ['states', name, ...keys];
  const plain = (values: object): WrittenText[] => nested(at(), values, name);
  const condition = (key: string, text?: string): WrittenText[] => written(at(key), text, 'condition');
  switch (state.type) {
    case 'terminal':
      return written(at('message'), state.message, 'plain');
    case 'parallel':
      return [];
    case 'step':
      return written(at(state.script_file ? 'script_file' : 'command'), state.command, 'shell', name);
    case 'agent': {
      const { provider, options, prompt } = state;
      return plain({ provider, options, [state.prompt_file ? 'prompt_file' : 'prompt']: prompt });
    }
    case 'operation':
    case 'call_workflow':
      return plain({ inputs: state.inputs });
    default:
      return [
        ...(state.type === 'while' ? condition('while', state.while) : plain({ items: state.items })),
        ...plain({ max_iterations: state.max_iterations }),
        ...condition('break_when', state.break_when),
      ];
  }
}

const actionTexts = (name: string, { hooks, dir }: Action): WrittenText[] => [
  ...hookTexts(['states', name, 'hooks', 'pre'], hooks.pre, name),
  ...written(['states', name, 'dir'], dir, 'plain', name),
  ...hookTexts(['states', name, 'hooks', 'post'], hooks.post),
];

const exitTexts = (name: string, state: State): WrittenText[] =>
  edgesOf(state).flatMap(({ at, when, to }) => [
    ...written(['states', name, ...at.slice(0, -1), 'when'], when, 'condition'),
    ...written(['states', name, ...at, 'message'], typeof to === 'object' && to.message, 'plain'),
  ]);

/** An output's `from` is a reference without braces, or a text that holds some. */
export const outputText = (from: string): string => (from.includes('{{') ? from : `{{${from}}}`);

export const textsOf = ({ hooks, states, outputs }: Workflow): WrittenText[] => [
  ...Object.entries(hooks).flatMap(([event, list]) => hookTexts(['hooks', event], list)),
  ...[...states].flatMap(([name, state]) => [
    ...ownTexts(name, state),
    ...(isAction(state) ? actionTexts(name, state) : []),
    ...exitTexts(name, state),
  ]),
  ...outputs.flatMap(({ from }) => written(['outputs'], outputText(from), 'plain')),
];
