import type { Renderers } from '../view.ts';

export const workspaceRenderers: Renderers = {
  symbols: async () => (await import('./symbols.ts')).symbolsText,
  'link repair': async () => (await import('./links.ts')).repairText,
  'workspace create': async () => (await import('./workspaces.ts')).createdText,
  'workspace use': async () => (await import('./workspaces.ts')).usedText,
  'workspace delete': async () => (await import('./workspaces.ts')).deletedText,
  'workspace list': async () => (await import('./workspaces.ts')).workspacesText,
  'workspace show': async () => (await import('./workspaces.ts')).workspaceText,
  'workspace add': async () => (await import('./members.ts')).addedText,
  'workspace remove': async () => (await import('./members.ts')).removedText,
  'workspace index': async () => (await import('./members.ts')).indexedText,
  'workspace status': async () => (await import('./members.ts')).healthText,
  'workspace links': async () => (await import('./links.ts')).workspaceLinksText,
};
