import type { YamlPath } from '../../../platform/documents/edit-yaml.ts';
import { folded, referencesIn, verbatim } from '../language/references.ts';
import type { Step } from './format.ts';
import type { SourceFile } from './source-file.ts';

const NAMESPACES = ['inputs', 'env', 'states', 'workflow', 'error', 'loop'];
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
  const file = source.readBeside(root, at, name);
  if (!file) return undefined;
  const { path, text: script } = file;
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
