import type { Renderers } from '../view.ts';

export const setupRenderers: Renderers = {};
