import { acting } from '../../kernel/verbs/define.ts';

const formats = ['json', 'md'] as const;

export const catalogVerbs = {
  catalog: acting({
    summary: "Describe this project's kinds, fields, templates, commands and tools, for an agent",
    group: 'Automate',
    formats,
    parameters: {
      format: { choices: formats, help: 'By default json, or md for a file that ends in .md' },
      out: { value: 'file', complete: 'path', help: 'Write it to this file in place of printing it' },
    },
    examples: ['aiwf catalog --pretty', 'aiwf catalog --format=md --out docs/plan-catalog.md'],
    load: async () => (await import('./catalog.ts')).catalog,
  }),
};
