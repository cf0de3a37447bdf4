import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { viewOf } from '../../model/history/view.ts';
import { projectPaths } from '../../model/project/layout.ts';
import { loadProject } from '../../model/project/load.ts';
import { sessionPaths } from '../../model/records/usage.ts';
import { stampOf } from '../../platform/cache/stamps.ts';
import { memoized } from '../../platform/collections/memoized.ts';
import { headCommit, type Repository } from '../../platform/git/repository.ts';

export const TELEMETRY_FILE = '.aiwf/telemetry-sessions.jsonl';
const NO_COMMIT = 'unborn';

/** What an index is made from. */
export interface Snapshot {
  root: string;
  repository: Repository | undefined;
  /** Changes whenever the commits that HEAD reaches do. */
  history: string;
  /** The plan's, where it has one. */
  edition?: string;
  /** Changes whenever anything that is indexed does. */
  fingerprint: string;
}

function telemetryPaths(root: string): string[] {
  return [...(existsSync(join(root, TELEMETRY_FILE)) ? [TELEMETRY_FILE] : []), ...sessionPaths(root)];
}

function stampsAt(root: string, paths: readonly string[]): Map<string, string> {
  const now = Date.now();
  // A file that is too fresh for a stamp gets one that will never be seen again.
  return new Map(paths.map((path) => [path, stampOf(`${root}/${path}`, now) ?? `fresh ${Math.random()}`]));
}

/** By path. Ask for them before reading any of the files. */
export const stampsOf: (snapshot: Snapshot) => Map<string, string> = memoized(({ root }: Snapshot) =>
  stampsAt(root, [...projectPaths(root), ...telemetryPaths(root)]),
);

export async function takeSnapshot(root: string): Promise<Snapshot> {
  const [{ repository, edition, files }, head = NO_COMMIT] = await Promise.all([loadProject(root), headCommit(root)]);
  const history = `${head} ${repository ? await viewOf(repository) : ''}`;
  const stamps = stampsAt(root, [...(edition ? [] : files.keys()), ...telemetryPaths(root)]);
  return { root, repository, history, edition, fingerprint: [history, edition, ...stamps].join('\n') };
}

export const isAt = ({ history }: Snapshot, head: string = NO_COMMIT): boolean => history.startsWith(head);
