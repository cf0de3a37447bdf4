import type { Renderers } from '../view.ts';

export const workspaceRenderers: Renderers = {};
