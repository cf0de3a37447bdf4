import { changing } from '../../kernel/verbs/define.ts';

export const importVerbs = {
  import: changing({
    summary: 'Create many entities from a YAML or JSON manifest',
    description: 'All entries are judged together before anything is written, so they may refer to each other.',
    group: 'Maintain',
    parameters: {
      manifest: { positional: true, required: true, complete: 'path', help: 'A .yaml, .yml or .json file' },
      onCollision: {
        choices: ['fail', 'skip', 'update'],
        value: 'mode',
        help: 'What to do with an id that exists; by default fail',
      },
    },
    examples: ['aiwf import plan.yaml --dry-run', 'aiwf import plan.yaml --on-collision skip'],
    agents: 'with-principal',
    load: async () => (await import('./import.ts')).importManifest,
  }),
};
