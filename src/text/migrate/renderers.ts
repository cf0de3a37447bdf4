import type { Renderers } from '../view.ts';

export const migrateRenderers: Renderers = {
  migrate: async () => (await import('./migration.ts')).migrationText,
  classify: async () => (await import('./classes.ts')).classesText,
};
