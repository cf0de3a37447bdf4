import { dirname, isAbsolute, join, resolve } from 'node:path';
import type * as z from 'zod';
import type { LayeredFile } from '../../../model/templates/layers.ts';
import type { YamlPath } from '../../../platform/documents/edit-yaml.ts';
import { type Place, placeFinder } from '../../../platform/documents/places.ts';
import { readText, withoutMark } from '../../../platform/documents/read-text.ts';
import { isMapping, type Mapping, type Value } from '../../../platform/documents/values.ts';
import { parseYamlMapping } from '../../../platform/documents/yaml.ts';
import { asAiwfError, type ErrorFacts } from '../../../platform/errors/aiwf-error.ts';

/** `unknown-key` and `unreachable-state` are warnings. With `unsupported-state` a workflow is valid, but cannot run here. */
type ProblemKind =
  | 'bad-field'
  | 'unknown-key'
  | 'missing-state'
  | 'unreachable-state'
  | 'unsupported-state'
  | 'undeclared-input'
  | 'bad-reference'
  | 'bad-expression'
  | 'bad-template'
  | 'bad-call';

export interface Fault extends Pick<ErrorFacts, 'nearest' | 'hint'> {
  kind: ProblemKind;
  message: string;
}

export interface Problem extends Fault, Place {
  file: string;
  field: string;
}

/** Something that decides what a workflow does. */
export interface Footing {
  path: string;
  content: string | Buffer;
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
  /** These two are shared with the files that this one brings in. */
  readonly problems: Problem[];
  readonly footing: Footing[];
  readonly #text: string;
  #placeOf?: (path: YamlPath) => Place;

  constructor(file: LayeredFile, user?: SourceFile) {
    this.path = file.path;
    this.#text = file.read();
    this.problems = user?.problems ?? [];
    this.footing = user?.footing ?? [];
    this.footing.push({ path: file.path, content: this.#text });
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

  /** A script or prompt that this file names, which counts from its folder. */
  readBeside(root: string, at: YamlPath, name: string): { path: string; text: string } | undefined {
    const path = isAbsolute(name) ? name : join(dirname(this.path), name);
    try {
      const text = withoutMark(readText(resolve(root, path), { name }));
      this.footing.push({ path, content: text });
      return { path: resolve(root, path), text };
    } catch (cause) {
      const hint = `It counts from the workflow's folder, so this is ${resolve(root, path)}`;
      return this.report(at, { kind: 'bad-field', message: asAiwfError(cause).message, hint });
    }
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
