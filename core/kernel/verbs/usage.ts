import type { Declaration, Parameter, Parameters } from './declaration.ts';

export const flagName = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export const isRepeatable = ({ type }: Parameter): boolean => type === 'texts' || type === 'files';

/** How a parameter is written: `<id>`, `[status]`, `--force` or `--title <text>`. */
export function spell(name: string, parameter: Parameter): string {
  if (parameter.positional) {
    const word = `${flagName(name)}${isRepeatable(parameter) ? '...' : ''}`;
    return parameter.required ? `<${word}>` : `[${word}]`;
  }
  const fallback = { switch: '', text: 'text', texts: 'text', count: 'n', list: 'a,b', file: 'file', files: 'file' };
  const value = parameter.value ?? (parameter.choices ? flagName(name) : fallback[parameter.type ?? 'text']);
  return `--${flagName(name)}${value && ` <${value}>`}`;
}

/** The command with its arguments and required flags. */
export function usageOf(name: string, { parameters }: Declaration): string {
  const shown = Object.entries(parameters).filter(([, { positional, required }]) => positional || required);
  return ['aiwf', name, ...shown.map(([key, parameter]) => spell(key, parameter))].join(' ');
}

export const formatsOf = ({ formats }: Declaration): readonly string[] => formats ?? ['text', 'json'];

export const IDENTITY_FLAGS = {
  actor: { value: 'role/name', help: "Who is acting; by default human/ and the name in git's user.email" },
  principal: { value: 'human/name', help: 'The human who answers for an agent' },
} as const satisfies Parameters;

/** The flags that a command takes beside its own. */
export function commonFlagsOf(declaration: Declaration): Parameters {
  const committing = {
    ...IDENTITY_FLAGS,
    dryRun: { type: 'switch', help: 'Say what would change, and change nothing' },
  } as const;
  return {
    ...(declaration.effect === 'commits' ? committing : {}),
    root: { value: 'folder', complete: 'path', help: 'The project; by default the nearest folder with an aiwf.yaml' },
    format: { choices: formatsOf(declaration), help: 'How to print the answer' },
    pretty: { type: 'switch', help: 'Indent JSON' },
    trace: { type: 'switch', help: 'Print the time of each phase to standard error' },
    noHints: { type: 'switch', help: 'Leave the hints out of errors' },
  };
}
