import { type LayeredFile, layeredFiles } from '../../../model/templates/layers.ts';
import type { YamlPath } from '../../../platform/documents/edit-yaml.ts';
import { isMapping, type Mapping, type Value } from '../../../platform/documents/values.ts';
import { folded, piecesOf, verbatim } from '../language/references.ts';
import { TEMPLATE, TEMPLATE_USE } from './format.ts';
import { type Fault, SourceFile } from './source-file.ts';

const stepTemplates = (root: string): Map<string, LayeredFile> =>
  layeredFiles(root, { folder: 'templates', extensions: ['.yaml', '.yml'] });

/** In a command a parameter is text, as every value is, though the references in it still count. */
const asText = (value: string): string =>
  piecesOf(value)
    .map((piece) => (typeof piece === 'object' ? piece.written : piece && verbatim(piece)))
    .join('') || verbatim('');

function withParameters(value: Value | undefined, values: Map<string, string>, key = ''): Value {
  if (Array.isArray(value)) return value.map((item) => withParameters(item, values));
  if (isMapping(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([name, inner]) => [name, withParameters(inner, values, name)]),
    );
  }
  const pieces = piecesOf(value ?? '').map((piece) => {
    if (typeof piece === 'string') return piece;
    const [namespace, name = ''] = 'reference' in piece ? piece.reference : [];
    const given = folded(namespace) === 'parameters' ? values.get(name) : undefined;
    if (given === undefined) return piece.written;
    return key === 'command' ? asText(given) : given;
  });
  return pieces.join('');
}

/** A state with the step of its template merged in, under its own keys. `trail` is the templates that led here. */
export function expandTemplate(
  root: string,
  source: SourceFile,
  at: YamlPath,
  state: Mapping,
  trail: string[] = [],
): Mapping | undefined {
  const { use_template, parameters: _, ...own } = state;
  if (use_template === undefined) return state;
  const use = source.read(TEMPLATE_USE, state, at);
  if (!use) return undefined;
  const { use_template: name, parameters: given } = use;
  const refuse = (fault: Omit<Fault, 'kind'>): undefined =>
    source.report([...at, 'use_template'], { kind: 'bad-template', ...fault });

  const files = stepTemplates(root);
  const file = files.get(name);
  if (!file) {
    const nearest = { given: name, among: [...files.keys()] };
    return refuse({ message: `no template is named '${name}'`, nearest, hint: `Write .aiwf/templates/${name}.yaml` });
  }
  if (trail.includes(name)) {
    const message = `templates use each other in a circle: ${[...trail, name].join(' → ')}`;
    return refuse({ message, hint: 'Give one of them a command of its own' });
  }
  const inner = new SourceFile(file, source);
  const template = inner.read(TEMPLATE, inner.data);
  if (!template) return undefined;

  const among = template.parameters.map((parameter) => parameter.name);
  for (const key of Object.keys(given).filter((candidate) => !among.includes(candidate))) {
    const message = `the template '${name}' has no parameter '${key}'`;
    source.report([...at, 'parameters', key], { kind: 'unknown-key', message, nearest: { given: key, among } });
  }
  const values = new Map<string, string>();
  const absent: string[] = [];
  for (const parameter of template.parameters) {
    const value = Object.hasOwn(given, parameter.name) ? given[parameter.name] : parameter.default;
    if (value === undefined && parameter.required) absent.push(parameter.name);
    values.set(parameter.name, value ?? '');
  }
  if (absent.length > 0) {
    return refuse({ message: `the template '${name}' needs ${absent.join(', ')}`, hint: 'Give each under parameters' });
  }

  const { initial, ...states } = template.states;
  const first = typeof initial === 'string' ? initial : (Object.keys(states)[0] ?? '');
  const step = states[first];
  if (!isMapping(step)) {
    const message = `the template has no state '${first}' to take its step from`;
    const nearest = { given: first, among: Object.keys(states) };
    return inner.report(['states', 'initial'], {
      kind: 'bad-template',
      message,
      nearest,
      hint: 'Write its step under states, and name that as initial',
    });
  }
  // Where a step leads is for the workflow to say.
  const { on_success, on_failure, transitions, ...rest } = step;
  const filled = withParameters(rest, values) as Mapping;
  const expanded = expandTemplate(root, inner, ['states', first], filled, [...trail, name]);
  return expanded && { ...expanded, ...own };
}
