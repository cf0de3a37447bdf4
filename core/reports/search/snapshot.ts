import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { viewOf } from '../../model/history/view.ts';
import { projectPaths } from '../../model/project/layout.ts';
import { sessionPaths } from '../../model/records/usage.ts';
import { stampOf } from '../../platform/cache/parse-cache.ts';
import { findRepository, headCommit, type Repository } from '../../platform/git/repository.ts';

export const TELEMETRY_FILE = '.aiwf/telemetry-sessions.jsonl';
const NO_COMMIT = 'unborn';

/** What an index is made from, as far as that can be told without reading a file. */
export interface Snapshot {
  root: string;
  repository: Repository | undefined;
  /** By path. Each changes whenever its file does. */
  stamps: Map<string, string>;
  /** Changes whenever the commits that HEAD reaches do. */
  history: string;
}

function stampFiles(root: string): Map<string, string> {
  const now = Date.now();
  const imported = existsSync(join(root, TELEMETRY_FILE)) ? [TELEMETRY_FILE] : [];
  const paths = [...projectPaths(root), ...imported, ...sessionPaths(root)];
  // A file that is too fresh for a stamp gets one that will never be seen again.
  return new Map(paths.map((path) => [path, stampOf(`${root}/${path}`, now) ?? `fresh ${Math.random()}`]));
}

export async function takeSnapshot(root: string): Promise<Snapshot> {
  const [repository, head = NO_COMMIT, stamps] = await Promise.all([
    findRepository(root),
    headCommit(root),
    Promise.resolve(root).then(stampFiles),
  ]);
  return { root, repository, stamps, history: `${head} ${repository ? await viewOf(repository) : ''}` };
}

export const isAt = ({ history }: Snapshot, head: string = NO_COMMIT): boolean => history.startsWith(head);

export const fingerprintOf = ({ history, stamps }: Snapshot): string => `${history}\n${[...stamps].join('\n')}`;
