import type { Renderers } from '../view.ts';

export const workflowsRenderers: Renderers = {
  'workflow list': async () => (await import('./workflows.ts')).workflowListText,
  'workflow show': async () => (await import('./show.ts')).workflowText,
  'workflow validate': async () => (await import('./workflows.ts')).validationText,
  'workflow run': async () => (await import('./workflows.ts')).runText,
  catalog: async () => (await import('./catalog.ts')).catalogText,
};
