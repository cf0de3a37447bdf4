import type { Declaration } from '../../core/kernel/verbs/declaration.ts';
import type { VerbName } from '../../core/verbs.ts';
import type { Renderer, Renderers } from './view.ts';

const RENDERERS: Renderers & { completion: () => Promise<Renderer<string>> } = {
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
  'stash duplicates': async () => (await import('./stash.ts')).duplicatesText,
  'view list': async () => (await import('./backlog/views.ts')).viewsText,
  claim: async () => (await import('./team/claims.ts')).claimedText,
  claims: async () => (await import('./team/claims.ts')).claimsText,
  'link list': async () => (await import('./links.ts')).linkListText,

  init: async () => (await import('./setup/ledger.ts')).initText,
  update: async () => (await import('./setup/ledger.ts')).ledgerText,
  'git-hook': async () => (await import('./setup/git-hook.ts')).gitHookText,
  connect: async () => (await import('./setup/connection.ts')).connectionText,
  prime: async () => (await import('./setup/prime.ts')).primeText,
  doctor: async () => (await import('./setup/doctor.ts')).doctorText,
  completion: async () => (report) => report.result,
  'worktree add': async () => (await import('./setup/ledger.ts')).addedWorktreeText,
  'worktree remove': async () => (await import('./setup/ledger.ts')).removedWorktreeText,
  'contract verify': async () => (await import('./setup/contracts.ts')).verifyText,
  'contract recipes': async () => (await import('./setup/contracts.ts')).recipeListText,
  'contract recipe show': async () => (await import('./setup/contracts.ts')).recipeText,
  'render roadmap':
    async () =>
    ({ result: { subject, markdown } }) =>
      subject ? `${subject}\n` : markdown,

  'link graph': async () => (await import('./backlog/graph.ts')).graphText,
  'section get': async () => (await import('./backlog/section.ts')).sectionText,
  queue: async () => (await import('./backlog/queue.ts')).queueText,
  'queue promote': async () => (await import('./backlog/queue.ts')).promotedManyText,
  'shipment list': async () => (await import('./backlog/shipments.ts')).shipmentListText,
  'shipment show': async () => (await import('./backlog/shipments.ts')).shipmentText,
  'shipment add': async () => (await import('./backlog/shipments.ts')).steppedText,
  'shipment claim': async () => (await import('./backlog/shipments.ts')).steppedText,
  'shipment ship': async () => (await import('./backlog/shipments.ts')).shippedText,

  search: async () => (await import('./search/hits.ts')).hitsText,
  query: async () => (await import('./search/rows.ts')).rowsText,
  sync: async () => (await import('./search/sync.ts')).syncText,

  symbols: async () => (await import('./workspace/symbols.ts')).symbolsText,
  'link repair': async () => (await import('./workspace/links.ts')).repairText,
  'workspace create': async () => (await import('./workspace/workspaces.ts')).createdText,
  'workspace use': async () => (await import('./workspace/workspaces.ts')).usedText,
  'workspace delete': async () => (await import('./workspace/workspaces.ts')).deletedText,
  'workspace list': async () => (await import('./workspace/workspaces.ts')).workspacesText,
  'workspace show': async () => (await import('./workspace/workspaces.ts')).workspaceText,
  'workspace add': async () => (await import('./workspace/members.ts')).addedText,
  'workspace remove': async () => (await import('./workspace/members.ts')).removedText,
  'workspace index': async () => (await import('./workspace/members.ts')).indexedText,
  'workspace status': async () => (await import('./workspace/members.ts')).healthText,
  'workspace links': async () => (await import('./workspace/links.ts')).workspaceLinksText,

  land: async () => (await import('./merging.ts')).landedText,
  resolve: async () => (await import('./merging.ts')).resolutionText,
  'merge-file': async () => (await import('./merging.ts')).mergedFileText,

  migrate: async () => (await import('./migrate/migration.ts')).migrationText,
  classify: async () => (await import('./migrate/classes.ts')).classesText,

  'workflow list': async () => (await import('./workflows/workflows.ts')).workflowListText,
  'workflow show': async () => (await import('./workflows/show.ts')).workflowText,
  'workflow validate': async () => (await import('./workflows/workflows.ts')).validationText,
  'workflow run': async () => (await import('./workflows/workflows.ts')).runText,
  'plugin list': async () => (await import('./workflows/plugins.ts')).pluginListText,
  'plugin enable': async () => (await import('./workflows/plugins.ts')).pluginText,
  'plugin disable': async () => (await import('./workflows/plugins.ts')).pluginText,
  async catalog() {
    const { catalogMarkdown } = await import('../../core/setup/catalog/markdown.ts');
    return ({ result }) => ('path' in result ? `wrote ${result.path}\n` : catalogMarkdown(result));
  },

  work: async () => (await import('./workflows/work.ts')).workText,
  events: async () => (await import('./events.ts')).eventsText,
  'events ack': async () => (await import('./events.ts')).acknowledgedText,
  trust: async () => (await import('./hooks.ts')).trustedText,
  'hooks status': async () => (await import('./hooks.ts')).hooksText,
  'hooks deliver': async () => (await import('./hooks.ts')).deliveredText,
  'hooks discard': async () => (await import('./hooks.ts')).discardedText,
  'telemetry harvest': async () => (await import('./telemetry.ts')).harvestedText,
  'telemetry report': async () => (await import('./telemetry.ts')).usageText,
};

/** A verb that commits prints its subject unless it has a renderer of its own. */
export async function loadRenderer(
  name: string,
  { effect }: Declaration,
  format?: string,
): Promise<Renderer | undefined> {
  if (format === 'csv') return (await import('./csv.ts')).csvRenderer(name);
  const fallback = effect === 'commits' ? async () => (await import('./committed.ts')).committedText : undefined;
  return (RENDERERS[name as VerbName] ?? fallback)?.() as Promise<Renderer> | undefined;
}
