import { acting, reading } from '../../kernel/verbs/define.ts';
import { NO_TRUNC } from '../../kernel/verbs/parameters.ts';

const group = 'Automate';
const PLUGIN = { positional: true, required: true, help: "A plugin's name, which is that of its file" } as const;

export const pluginVerbs = {
  'plugin list': reading({
    summary: 'List the plugins that workflows can call, and whether each is enabled',
    group,
    parameters: { noTrunc: NO_TRUNC },
    examples: ['aiwf plugin list'],
    load: async () => (await import('./manage.ts')).listPlugins,
  }),
  'plugin enable': acting({
    summary: 'Let workflows call a plugin again',
    group,
    parameters: { name: PLUGIN },
    examples: ['aiwf plugin enable tracker'],
    load: async () => (await import('./manage.ts')).switchPlugin(true),
  }),
  'plugin disable': acting({
    summary: 'Keep workflows from calling a plugin, in all of your projects',
    group,
    parameters: { name: PLUGIN },
    examples: ['aiwf plugin disable tracker'],
    load: async () => (await import('./manage.ts')).switchPlugin(false),
  }),
};
