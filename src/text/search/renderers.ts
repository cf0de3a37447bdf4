import type { Renderers } from '../view.ts';

export const searchRenderers: Renderers = {
  search: async () => (await import('./hits.ts')).hitsText,
  query: async () => (await import('./rows.ts')).rowsText,
  sync: async () => (await import('./sync.ts')).syncText,
};
