import type { Committed } from '../kernel/changes/commit.ts';
import type { Verb } from '../kernel/verbs/declaration.ts';
import { changing, reading } from '../kernel/verbs/define.ts';
import { naming, toggle } from '../kernel/verbs/parameters.ts';
import { ADAPTER_NAMES, type Backlog, LOOKS_FOR } from './adapter-names.ts';
import type { Migration } from './report.ts';

export interface AdapterList {
  adapters: { name: string; reads: string }[];
}

export interface BacklogList {
  backlogs: Backlog[];
}

const importing = changing({
  summary: 'Bring in a backlog from another tool, an export or a TODO.md',
  description:
    'It makes one commit, and never changes the source. A second run adds only what is new. With no path, it lists the backlogs that it finds.',
  group: 'Set up',
  agents: 'never',
  parameters: {
    path: { positional: true, complete: 'path', help: 'The backlog, or the folder that holds it' },
    adapter: { choices: ADAPTER_NAMES, value: 'name', help: 'Read it as this format, in place of detecting one' },
    validate: toggle('Preview, and exit with 1 if any item cannot be read'),
    listAdapters: toggle('Only name the formats that can be read'),
  },
  examples: [
    'aiwf migrate',
    'aiwf migrate backlog --dry-run',
    'aiwf migrate TODO.md',
    'aiwf migrate docs --adapter documents',
  ],
  previews: ({ validate }) => validate === true,
  load: async () => (await import('./migrate.ts')).migrate,
});

const migrate: Verb<typeof importing.parameters, (Migration & Committed) | AdapterList | BacklogList> = {
  ...importing,
  async execute(context, input, name) {
    if (input.listAdapters)
      return { result: { adapters: ADAPTER_NAMES.map((name) => ({ name, reads: LOOKS_FOR[name] })) } };
    if (input.path === undefined && !input.validate && !input.adapter) {
      const { findBacklogs } = await import('./find-backlogs.ts');
      return { result: { backlogs: findBacklogs(context.root, context.cwd) } };
    }
    const report = await importing.execute(context, input, name);
    return { ...report, exit: input.validate && report.result.items_failed > 0 ? 1 : 0 };
  },
};

export const migrateVerbs = {
  migrate,
  classify: reading({
    summary: 'Say what sort of document each markdown file is',
    description: '`aiwf migrate` imports a folder of documents by these classes.',
    group: 'Set up',
    parameters: { path: naming('path', 'A markdown file, or a folder to search') },
    examples: ['aiwf classify docs'],
    load: async () => (await import('./classify/classify.ts')).classifyPath,
  }),
};
