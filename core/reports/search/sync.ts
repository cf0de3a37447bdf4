import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { readProject } from '../../model/project/load.ts';
import { currentFiles, type IndexedFile, indexedFiles } from './files.ts';
import { indexPath, openStored } from './index-file.ts';
import { type Snapshot, stampsOf, takeSnapshot } from './snapshot.ts';
import { withIndex } from './with-index.ts';

interface SyncEntry {
  id?: string;
  path: string;
  /** Of a file that was relocated. */
  old_path?: string;
}

type Differences = Record<'added' | 'changed' | 'deleted' | 'relocated', SyncEntry[]>;

export interface SyncResult extends Differences {
  /** Whether the index is built from nothing. */
  fallback_used: boolean;
  dry_run: boolean;
}

const entryOf = ({ id, path }: IndexedFile): SyncEntry => ({ id: id ?? undefined, path });

/** An entity and its fields file share an id, and are told apart by their endings. */
const identityOf = ({ id, path }: IndexedFile): string => (id ? `${id}${path.slice(path.lastIndexOf('.'))}` : path);

function differences(before: readonly IndexedFile[], after: readonly IndexedFile[]): Differences {
  const hashes = new Map(before.map(({ path, hash }) => [path, hash]));
  const present = new Set(after.map(({ path }) => path));
  const gone = new Set(before.filter(({ path }) => !present.has(path)));
  const goneByIdentity = new Map(Array.from(gone, (file) => [identityOf(file), file]));
  const [added, changed, relocated]: [SyncEntry[], SyncEntry[], SyncEntry[]] = [[], [], []];
  for (const file of after) {
    const old = goneByIdentity.get(identityOf(file));
    if (hashes.get(file.path) === file.hash) continue;
    if (hashes.has(file.path)) changed.push(entryOf(file));
    else if (old && gone.delete(old)) relocated.push({ ...entryOf(file), old_path: old.path });
    else added.push(entryOf(file));
  }
  return { added, changed, deleted: Array.from(gone, entryOf), relocated };
}

function storedFiles({ repository }: Snapshot): IndexedFile[] | undefined {
  const database = repository && openStored(indexPath(repository))?.database;
  try {
    return database && indexedFiles(database);
  } catch {
    return undefined;
  } finally {
    database?.close();
  }
}

export async function sync(
  { root }: Context,
  { dryRun = false, rebuild = false }: { dryRun?: boolean; rebuild?: boolean },
): Promise<Report<SyncResult>> {
  const snapshot = await takeSnapshot(root);
  const before = rebuild ? undefined : storedFiles(snapshot);
  const after = dryRun
    ? currentFiles(await readProject(root, snapshot.repository), stampsOf(snapshot), before ?? [])
    : await withIndex(snapshot, indexedFiles, { rebuild });
  return {
    result: { ...differences(before ?? [], after), fallback_used: !before, dry_run: dryRun },
    metadata: { root },
  };
}
