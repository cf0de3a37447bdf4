import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { stampOf } from '../cache/parse-cache.ts';
import { findRepository, headCommit, type Repository, statePath } from '../git/repository.ts';
import { projectPaths } from '../project/layout.ts';

export const TELEMETRY_FILE = '.aiwf/telemetry-sessions.jsonl';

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
  const paths = [...projectPaths(root), ...(existsSync(join(root, TELEMETRY_FILE)) ? [TELEMETRY_FILE] : [])];
  // A file that is too fresh for a stamp gets one that will never be seen again.
  return new Map(paths.map((path) => [path, stampOf(`${root}/${path}`, now) ?? `fresh ${Math.random()}`]));
}

export async function takeSnapshot(root: string): Promise<Snapshot> {
  const [repository, head, stamps] = await Promise.all([
    findRepository(root),
    headCommit(root),
    Promise.resolve(root).then(stampFiles),
  ]);
  if (repository && existsSync(statePath(repository, 'journal'))) {
    const { recoverIfAbandoned } = await import('../changes/recover.ts');
    await recoverIfAbandoned(repository);
    return { root, repository, stamps: stampFiles(root), history: `unsettled ${Math.random()}` };
  }
  const depth = repository && stampOf(join(repository.commonDir, 'shallow'), Number.POSITIVE_INFINITY);
  return { root, repository, stamps, history: historyStamp(head, depth) };
}

const historyStamp = (head = 'unborn', depth = 'full'): string => `${head} ${depth}`;

export const fingerprintOf = ({ history, stamps }: Snapshot): string => `${history}\n${[...stamps].join('\n')}`;
