import type { Renderer, Renderers } from '../view.ts';

export const setupRenderers: Renderers & { completion: () => Promise<Renderer<string>> } = {
  init: async () => (await import('./ledger.ts')).initText,
  update: async () => (await import('./ledger.ts')).ledgerText,
  doctor: async () => (await import('./doctor.ts')).doctorText,
  completion: async () => (report) => report.result,
  'worktree add': async () => (await import('./ledger.ts')).addedWorktreeText,
  'worktree remove': async () => (await import('./ledger.ts')).removedWorktreeText,
  'contract verify': async () => (await import('./contracts.ts')).verifyText,
  'contract recipes': async () => (await import('./contracts.ts')).recipeListText,
  'contract recipe show': async () => (await import('./contracts.ts')).recipeText,
  'render roadmap': async () => (await import('./roadmap.ts')).roadmapText,
};
