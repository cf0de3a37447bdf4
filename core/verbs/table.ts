import { archiveVerbs } from '../archive/verbs.ts';
import { catalogVerbs } from '../catalog/verbs.ts';
import { contractVerbs } from '../contracts/verbs.ts';
import { fieldVerbs } from '../fields/verbs.ts';
import { importVerbs } from '../import/verbs.ts';
import { linkVerbs } from '../links/verbs.ts';
import { migrateVerbs } from '../migrate/verbs.ts';
import { noteVerbs } from '../notes/verbs.ts';
import { planVerbs } from '../plan/verbs.ts';
import { provenanceVerbs } from '../provenance/verbs.ts';
import { queueVerbs } from '../queue/verbs.ts';
import { renumberVerbs } from '../renumber/verbs.ts';
import { reportVerbs } from '../reports/verbs.ts';
import { searchVerbs } from '../search/verbs.ts';
import { setupVerbs } from '../setup/verbs.ts';
import { shipmentVerbs } from '../shipments/verbs.ts';
import { siteVerbs } from '../site/verbs.ts';
import { stashVerbs } from '../stash/verbs.ts';
import { undoVerbs } from '../undo/verbs.ts';
import { workflowVerbs } from '../workflows/verbs.ts';
import { workspaceVerbs } from '../workspace/verbs.ts';
import type { InputOf } from './declaration.ts';

/** Every verb, by the words that name it on the command line. Each domain declares its own. */
export const VERBS = {
  ...reportVerbs,
  ...planVerbs,
  ...undoVerbs,
  ...archiveVerbs,
  ...renumberVerbs,
  ...importVerbs,
  ...provenanceVerbs,
  ...stashVerbs,
  ...linkVerbs,
  ...setupVerbs,
  ...contractVerbs,
  ...siteVerbs,
  ...fieldVerbs,
  ...noteVerbs,
  ...queueVerbs,
  ...shipmentVerbs,
  ...searchVerbs,
  ...workspaceVerbs,
  ...migrateVerbs,
  ...workflowVerbs,
  ...catalogVerbs,
};

export type VerbName = keyof typeof VERBS;
export type InputFor<Name extends VerbName> = InputOf<(typeof VERBS)[Name]['parameters']>;
export type ResultOf<Name extends VerbName> = Awaited<ReturnType<(typeof VERBS)[Name]['execute']>>['result'];
