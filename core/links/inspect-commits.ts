import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { COMMIT_END } from '../model/graph/ends.ts';
import type { Project } from '../model/project/project.ts';
import { git } from '../platform/git/git.ts';
import { oneLine } from '../platform/text/words.ts';

type CommitState = { state: 'ok' | 'missing' } | { state: 'unavailable'; problem: string };

/** By end, from one git process. */
export async function inspectCommits(project: Project, ends: readonly string[]): Promise<Map<string, CommitState>> {
  if (ends.length === 0) return new Map();
  const { root, commonDir } = project.requireRepository();
  const input = ends.map((end) => `${oneLine(end.slice(COMMIT_END.length))}\n`).join('');
  const types = (await git(root, ['cat-file', '--batch-check=%(objecttype)'], { input })).split('\n');
  const absent: CommitState = existsSync(join(commonDir, 'shallow'))
    ? { state: 'unavailable', problem: 'the clone is shallow' }
    : { state: 'missing' };
  return new Map(ends.map((end, index) => [end, types[index] === 'commit' ? { state: 'ok' } : absent]));
}
