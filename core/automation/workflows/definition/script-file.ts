import { dirname, resolve } from 'node:path';
import type { YamlPath } from '../../../platform/documents/edit-yaml.ts';
import { readText, withoutMark } from '../../../platform/documents/read-text.ts';
import { asAiwfError } from '../../../platform/errors/aiwf-error.ts';
import { folded, referencesIn, verbatim } from '../language/references.ts';
import type { Step } from './format.ts';
import type { SourceFile } from './source-file.ts';

const NAMESPACES = ['inputs', 'env', 'states', 'workflow', 'error'];
const SHELL = /\b(?:ba|da|k|z)?sh(?:\s|$)/;

/**
 * The command that runs a script, which counts from the workflow's folder. A shell script with references is treated as
 * a command that was written in place. In any other language we could not keep a value from becoming code.
 */
export function scriptCommand(
  root: string,
  source: SourceFile,
  at: YamlPath,
  name: string,
): Pick<Step, 'command' | 'shell'> | undefined {
  const path = resolve(root, dirname(source.path), name);
  let script: string;
  try {
    script = withoutMark(readText(path, { name }));
  } catch (cause) {
    const hint = `A script counts from the workflow's folder, so this is ${path}`;
    return source.report(at, { kind: 'bad-field', message: asAiwfError(cause).message, hint });
  }
  const interpreter = /^#!(.*)/.exec(script)?.[1]?.trim() || '/bin/sh';
  const hasReferences = referencesIn(script).some(([namespace, key]) => key && NAMESPACES.includes(folded(namespace)));
  if (!hasReferences) return { command: `exec ${interpreter} ${verbatim(path)}` };
  if (SHELL.test(interpreter)) return { command: script.replaceAll('\r\n', '\n'), shell: interpreter };
  return source.report(at, {
    kind: 'bad-reference',
    message: `${name} holds a reference, which only a shell script can`,
    hint: 'Pass it the value as an argument, from a command',
  });
}
