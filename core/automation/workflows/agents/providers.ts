import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { CONFIG_FILE } from '../../../model/project/config.ts';
import { readText, withoutMark } from '../../../platform/documents/read-text.ts';
import { parseYamlMapping } from '../../../platform/documents/yaml.ts';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { AGENT_OPTIONS, type Agent } from '../definition/format.ts';
import { choice, keys, listOf, text } from '../definition/scalars.ts';
import type { READERS } from './transcripts.ts';

/** How an agent's program is run without a terminal. The prompt is its standard input. */
export interface Provider {
  command: readonly string[];
  /** How its output is read. */
  output: keyof typeof READERS | 'text';
  options?: Agent['options'];
}

/** None of these loosens the program's own permission checks. */
const BUILT_IN: Record<string, Provider> = {
  claude: { command: ['claude', '-p', '--output-format', 'stream-json', '--verbose'], output: 'claude' },
  codex: { command: ['codex', 'exec', '--json'], output: 'codex' },
  gemini: { command: ['gemini', '--output-format', 'stream-json'], output: 'gemini' },
  opencode: { command: ['opencode', 'run', '--format', 'json'], output: 'opencode' },
};

const CONFIGURED = z.record(
  z.string(),
  keys({
    command: listOf(text).min(1, 'a list of the program and its arguments').optional(),
    output: choice('text', 'claude', 'codex', 'gemini', 'opencode').optional(),
    options: AGENT_OPTIONS.optional(),
  }),
  'keys and values',
);

const unreadable = (field: PropertyKey[], fault: string): AiwfError =>
  new AiwfError('SYSTEM.CONFIG.UNREADABLE', `${CONFIG_FILE}: ${['providers', ...field].join('.')} ${fault}`, {
    hint: 'A provider is written as: providers: {mine: {command: [my-agent, --batch]}}',
  });

/** The `providers` block of the project's settings. */
export function configuredProviders(root: string): z.output<typeof CONFIGURED> {
  const path = join(root, CONFIG_FILE);
  const settings = existsSync(path) ? parseYamlMapping(withoutMark(readText(path)), { file: CONFIG_FILE }) : {};
  const { data = {}, error } = CONFIGURED.safeParse(settings.providers || {});
  const [issue] = error?.issues ?? [];
  if (!issue) return data;
  const fault =
    issue.code === 'unrecognized_keys' ? `has the unknown key '${issue.keys[0]}'` : `must be ${issue.message}`;
  throw unreadable(issue.path, fault);
}

export function providersOf(root: string): Map<string, Provider> {
  const providers = new Map(Object.entries(BUILT_IN));
  for (const [name, own] of Object.entries(configuredProviders(root))) {
    const { command, output = 'text', options } = { ...providers.get(name), ...own };
    if (!command) throw unreadable([name], 'needs a command');
    providers.set(name, { command, output, options });
  }
  return providers;
}

export function requireProvider(providers: ReadonlyMap<string, Provider>, name: string): Provider {
  const provider = providers.get(name);
  if (provider) return provider;
  const message =
    name === 'openai_compatible' ? `aiwf cannot run the provider ${name}` : `no provider is named '${name}'`;
  throw new AiwfError('WORKFLOW.VALIDATION.UNSUPPORTED_STATE', message, {
    nearest: { given: name, among: [...providers.keys()] },
    hint: `Name a program of your own under providers in ${CONFIG_FILE}`,
  });
}

/** `max_turns: 3` is `--max-turns 3`, `true` is the flag alone, and a list repeats it. */
export const flagsOf = (options: Agent['options']): string[] =>
  Object.entries(options).flatMap(([key, values]) =>
    [values].flat().flatMap((value) => {
      const flag = `--${key.replaceAll('_', '-')}`;
      if (value === 'true') return flag;
      if (value === 'false' || value === '') return [];
      return value.startsWith('-') ? `${flag}=${value}` : [flag, value];
    }),
  );
