import type * as z from 'zod';
import type { LayeredFile } from '../../../model/templates/layers.ts';
import type { YamlPath } from '../../../platform/documents/edit-yaml.ts';
import { type Place, placeFinder } from '../../../platform/documents/places.ts';
import { isMapping, type Mapping, type Value } from '../../../platform/documents/values.ts';
import { parseYamlMapping } from '../../../platform/documents/yaml.ts';
import type { ErrorFacts } from '../../../platform/errors/aiwf-error.ts';

/** `unknown-key` and `unreachable-state` are warnings; the rest keep a workflow from running. */
type ProblemKind =
  | 'bad-field'
  | 'unknown-key'
  | 'missing-state'
  | 'unreachable-state'
  | 'unsupported-state'
  | 'undeclared-input'
  | 'bad-reference'
  | 'bad-expression'
  | 'bad-template';

export interface Fault extends Pick<ErrorFacts, 'nearest' | 'hint'> {
  kind: ProblemKind;
  message: string;
}

export interface Problem extends Fault, Place {
  file: string;
  field: string;
}

/** A key with nothing after it is a key that is not set. */
function withoutNulls(value: Value | undefined): Value | undefined {
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item) ?? null);
  if (!isMapping(value)) return value;
  const entries = Object.entries(value).filter(([, inner]) => inner !== null);
  return Object.fromEntries(entries.map(([key, inner]) => [key, withoutNulls(inner)]));
}

const valueAt = (value: unknown, path: readonly PropertyKey[]): Mapping | undefined =>
  path.reduce((inner, key) => Object(inner)[key], value) as Mapping | undefined;

/** A workflow's or a template's YAML, which knows where in the file each problem is. */
export class SourceFile {
  readonly path: string;
  readonly data: Mapping;
  readonly #text: string;
  #placeOf?: (path: YamlPath) => Place;

  constructor(
    file: LayeredFile,
    readonly problems: Problem[] = [],
  ) {
    this.path = file.path;
    this.#text = file.read();
    this.data = withoutNulls(parseYamlMapping(this.#text, { file: file.path })) as Mapping;
  }

  locate(at: YamlPath, fault: Fault): Problem {
    this.#placeOf ??= placeFinder(this.#text, { file: this.path });
    return { ...fault, file: this.path, field: at.join('.'), ...this.#placeOf(at) };
  }

  /** Gives nothing, so that a reader can report and give up in one statement. */
  report(at: YamlPath, fault: Fault): undefined {
    this.problems.push(this.locate(at, fault));
  }

  /** The value at a path in the shape of a schema, unless it does not fit. Unknown keys are reported and dropped. */
  read<Schema extends z.ZodType>(schema: Schema, value: unknown, at: YamlPath = []): z.output<Schema> | undefined {
    const known = structuredClone(value);
    for (const issue of schema.safeParse(value).error?.issues ?? []) {
      if (issue.code !== 'unrecognized_keys') continue;
      for (const key of issue.keys) {
        delete valueAt(known, issue.path)?.[key];
        this.report([...at, ...(issue.path as YamlPath), key], {
          kind: 'unknown-key',
          message: `the key '${key}' means nothing here, and is ignored`,
          nearest: { given: key, among: issue.message.split(' ') },
        });
      }
    }
    const { data, error } = schema.safeParse(known);
    for (const { path, message: expected } of error?.issues ?? []) {
      const field = [...at, ...(path as YamlPath)];
      const isAbsent = valueAt(known, path) === undefined;
      this.report(field, {
        kind: 'bad-field',
        message: `${field.join('.')} ${isAbsent ? 'is missing' : `must be ${expected}`}`,
        hint: `${isAbsent ? 'Add' : 'Write'} ${field.at(-1)} as ${expected}`,
      });
    }
    return data;
  }
}
