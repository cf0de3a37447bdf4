import type { Declaration } from '../../core/kernel/verbs/declaration.ts';
import type { VerbName } from '../../core/verbs.ts';
import { backlogRenderers } from './backlog/renderers.ts';
import { migrateRenderers } from './migrate/renderers.ts';
import { searchRenderers } from './search/renderers.ts';
import { setupRenderers } from './setup/renderers.ts';
import type { Renderer, Renderers } from './view.ts';
import { workflowsRenderers } from './workflows/renderers.ts';
import { workspaceRenderers } from './workspace/renderers.ts';

const RENDERERS: Renderers = {
  status: async () => (await import('./status.ts')).statusText,
  check: async () => (await import('./findings.ts')).checkText,
  list: async () => (await import('./list.ts')).listText,
  show: async () => (await import('./show.ts')).showText,
  history: async () => (await import('./history.ts')).historyText,
  schema: async () => (await import('./schema.ts')).schemaText,
  template: async () => (await import('./schema.ts')).templateText,
  whoami: async () => (await import('./history.ts')).whoamiText,
  archive: async () => (await import('./sweep.ts')).sweepText,
  rewidth: async () => (await import('./sweep.ts')).sweepText,
  error: async () => (await import('./explanations.ts')).explanationsText,
  'stash list': async () => (await import('./stash.ts')).ideaListText,
  'stash show': async () => (await import('./stash.ts')).ideaText,
  'stash harvest': async () => (await import('./stash.ts')).harvestText,
  'link list': async () => (await import('./links.ts')).linkListText,
  ...setupRenderers,
  ...backlogRenderers,
  ...searchRenderers,
  ...workspaceRenderers,
  ...migrateRenderers,
  ...workflowsRenderers,
};

/** A verb that commits prints its subject unless it has a renderer of its own. */
export async function loadRenderer(name: string, { effect }: Declaration): Promise<Renderer | undefined> {
  const fallback = effect === 'commits' ? async () => (await import('./committed.ts')).committedText : undefined;
  return (RENDERERS[name as VerbName] ?? fallback)?.() as Promise<Renderer> | undefined;
}
