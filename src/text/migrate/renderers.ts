import type { Renderers } from '../view.ts';

export const migrateRenderers: Renderers = {};
