import { History, openHistory } from '../../model/history/history.ts';
import { readProject } from '../../model/project/load.ts';
import { BUILD } from '../../platform/version.ts';
import { columnsOf, type Database, refill } from './database.ts';
import { currentFiles, indexedFiles } from './files.ts';
import { recall, remember } from './index-file.ts';
import { indexHistory } from './index-history.ts';
import { indexPlan } from './index-plan.ts';
import { indexTelemetry } from './index-telemetry.ts';
import { SCHEMA } from './schema.ts';
import { isAt, type Snapshot, stampsOf } from './snapshot.ts';

/** Says whether HEAD is still where the snapshot found it. */
async function updateHistory(database: Database, snapshot: Snapshot): Promise<boolean> {
  if (!snapshot.repository || recall(database, 'history') === snapshot.history) return true;
  const history = await openHistory(snapshot.repository);
  const viewIn = (stamp: string | undefined): string | undefined => stamp?.split(' ')[1];
  // What is known of a commit holds only while the view does.
  if (viewIn(recall(database, 'history')) !== viewIn(snapshot.history)) indexHistory(database, new History());
  indexHistory(database, history);
  return isAt(snapshot, history.head);
}

/** Says whether the files are still as the snapshot found them. */
async function updateFiles(database: Database, snapshot: Snapshot): Promise<boolean> {
  const { root, repository } = snapshot;
  const stamps = stampsOf(snapshot);
  const project = await readProject(root, repository);
  const indexed = indexedFiles(database);
  await indexTelemetry(database, snapshot);
  indexPlan(database, project, stamps);
  refill(database, 'files', currentFiles(project, stamps, indexed));
  return project.edition === snapshot.edition;
}

/** Makes a draft of the index, which may be empty, match the snapshot. */
export async function update(database: Database, snapshot: Snapshot): Promise<void> {
  // A draft that fails is thrown away, so it needs no journal.
  database.exec('PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN');
  if (columnsOf(database, 'state').length === 0) {
    database.exec(SCHEMA);
    remember(database, 'build', BUILD);
  }
  if (recall(database, 'build') !== BUILD) throw new Error('another build has replaced the index');

  // In turn, so that the history and the plan are never in memory together.
  const isUnchanged = await updateFiles(database, snapshot);
  const settled = await updateHistory(database, snapshot);

  // If HEAD moved after the snapshot was taken, the index matches no snapshot, even should HEAD move back.
  remember(database, 'history', settled ? snapshot.history : '');
  remember(database, 'fingerprint', settled && isUnchanged ? snapshot.fingerprint : '');
  database.exec('COMMIT');
}
