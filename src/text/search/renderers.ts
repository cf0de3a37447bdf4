import type { Renderers } from '../view.ts';

export const searchRenderers: Renderers = {};
