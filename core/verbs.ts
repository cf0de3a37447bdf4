import { eventVerbs } from './automation/events/verbs.ts';
import { hookVerbs } from './automation/hooks/verbs.ts';
import { pluginVerbs } from './automation/plugins/verbs.ts';
import { telemetryVerbs } from './automation/telemetry/verbs.ts';
import { workVerbs } from './automation/work/verbs.ts';
import { workflowVerbs } from './automation/workflows/verbs.ts';
import { fieldVerbs } from './backlog/fields/verbs.ts';
import { queueVerbs } from './backlog/queue/verbs.ts';
import { shipmentVerbs } from './backlog/shipments/verbs.ts';
import { stashVerbs } from './backlog/stash/verbs.ts';
import { viewVerbs } from './backlog/views/verbs.ts';
import { provenanceVerbs } from './kernel/provenance/verbs.ts';
import type { InputOf } from './kernel/verbs/declaration.ts';
import { linkVerbs } from './links/verbs.ts';
import { workspaceVerbs } from './links/workspace/verbs.ts';
import { migrateVerbs } from './migrate/verbs.ts';
import { archiveVerbs } from './planning/archive/verbs.ts';
import { contractVerbs } from './planning/contracts/verbs.ts';
import { importVerbs } from './planning/import/verbs.ts';
import { noteVerbs } from './planning/notes/verbs.ts';
import { renumberVerbs } from './planning/renumber/verbs.ts';
import { undoVerbs } from './planning/undo/verbs.ts';
import { planVerbs } from './planning/verbs.ts';
import { searchVerbs } from './reports/search/verbs.ts';
import { siteVerbs } from './reports/site/verbs.ts';
import { reportVerbs } from './reports/verbs.ts';
import { catalogVerbs } from './setup/catalog/verbs.ts';
import { setupVerbs } from './setup/verbs.ts';
import { claimVerbs } from './team/claims/verbs.ts';
import { mergingVerbs } from './team/merging/verbs.ts';
import { worktreeVerbs } from './team/worktrees/verbs.ts';

/** Every verb, by the words that name it on the command line. Each domain declares its own. */
export const VERBS = {
  ...reportVerbs,
  ...planVerbs,
  ...undoVerbs,
  ...archiveVerbs,
  ...renumberVerbs,
  ...mergingVerbs,
  ...importVerbs,
  ...provenanceVerbs,
  ...stashVerbs,
  ...linkVerbs,
  ...setupVerbs,
  ...claimVerbs,
  ...worktreeVerbs,
  ...contractVerbs,
  ...siteVerbs,
  ...fieldVerbs,
  ...noteVerbs,
  ...queueVerbs,
  ...viewVerbs,
  ...shipmentVerbs,
  ...searchVerbs,
  ...workspaceVerbs,
  ...migrateVerbs,
  ...workVerbs,
  ...eventVerbs,
  ...hookVerbs,
  ...workflowVerbs,
  ...pluginVerbs,
  ...telemetryVerbs,
  ...catalogVerbs,
};

export type VerbName = keyof typeof VERBS;
export type InputFor<Name extends VerbName> = InputOf<(typeof VERBS)[Name]['parameters']>;
export type ResultOf<Name extends VerbName> = Awaited<ReturnType<(typeof VERBS)[Name]['execute']>>['result'];
