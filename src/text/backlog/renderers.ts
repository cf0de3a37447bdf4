import type { Renderers } from '../view.ts';

export const backlogRenderers: Renderers = {};
