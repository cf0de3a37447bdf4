import type { Renderers } from '../view.ts';

export const workflowsRenderers: Renderers = {};
