import { planCachePath, viewOf } from '../../model/history/view.ts';
import { PROJECT_FOLDERS } from '../../model/project/layout.ts';
import type { ProjectFile } from '../../model/project/project-file.ts';
import { keep, recall } from '../../platform/cache/cache-file.ts';
import { readBlobs } from '../../platform/git/blobs.ts';
import { diffMany, NO_FETCHING } from '../../platform/git/diffs.ts';
import { git } from '../../platform/git/git.ts';
import type { Repository } from '../../platform/git/repository.ts';

/** A file of the plan that was added or changed. */
export interface Edit {
  path: string;
  file: ProjectFile;
  /** Absent while it is uncommitted. */
  blob?: string;
}

interface Remembered {
  /** The head and the tips that `forks` is true of. */
  key: string;
  /** For each tip that the head lacks, the commit at which it left. */
  forks: Record<string, string>;
  /** By `<tip> <fork>`. */
  edits: Record<string, Edit[]>;
}

/** A branch that has merged ours since it began left it at the newest such merge. One with no common commit is passed over. */
async function findForks(root: string, head: string, tips: readonly string[]): Promise<Remembered['forks']> {
  const input = `${[...tips, `^${head}`].join('\n')}\n`;
  const log = await git(root, ['rev-list', '--topo-order', '--reverse', '--parents', '--ignore-missing', '--stdin'], {
    input,
  });
  const ahead = new Map<string, { fork?: string; position: number }>();
  for (const [position, line] of log.split('\n').entries()) {
    const [commit = '', ...parents] = line.split(' ');
    const inherited = parents.map((parent) => ahead.get(parent) ?? { fork: parent, position });
    ahead.set(
      commit,
      inherited.reduce((a, b) => (b.fork && b.position >= a.position ? b : a), { position: -1 }),
    );
  }
  return Object.fromEntries(tips.map((tip) => [tip, ahead.get(tip)?.fork]).filter(([, fork]) => fork));
}

async function readEdits(
  root: string,
  ranges: readonly string[],
): Promise<Pick<Remembered, 'edits'> & { isWhole: boolean }> {
  if (ranges.length === 0) return { edits: {}, isWhole: true };
  const diffs = (await diffMany(root, ranges, { paths: PROJECT_FOLDERS, offline: true })).map((diff) =>
    diff.filter(({ status }) => status !== 'D'),
  );
  const [blobs, { parseBytes }] = await Promise.all([
    readBlobs(
      root,
      diffs.flat().map(({ blob }) => blob),
      { env: NO_FETCHING },
    ),
    import('../../model/project/parse-file.ts'),
  ]);
  const editsIn = (index: number): Edit[] =>
    (diffs[index] ?? []).flatMap(({ path, blob }) => {
      const bytes = blobs.get(blob);
      return bytes ? { path, blob, file: parseBytes(path, bytes) } : [];
    });
  const edits = Object.fromEntries(ranges.map((range, index) => [range, editsIn(index)]));
  return { edits, isWhole: diffs.flat().every(({ blob }) => blobs.has(blob)) };
}

/** What each tip has changed since it left `head`. At most three git processes serve them all, and none if nothing moved. */
export async function editsOnBranches(
  repository: Repository,
  head: string,
  allTips: Iterable<string>,
): Promise<(tip: string) => Edit[]> {
  const { root } = repository;
  const tips = [...new Set(allTips)].filter((tip) => tip !== head).sort();
  if (tips.length === 0) return () => [];
  const cacheFile = planCachePath(repository, 'elsewhere');
  const [view, key] = [await viewOf(repository), [head, ...tips].join(' ')];
  let known = recall<Remembered>(cacheFile, view) ?? { key: '', forks: {}, edits: {} };
  async function learn(): Promise<void> {
    const forks = await findForks(root, head, tips);
    const ranges = Object.entries(forks).map((pair) => pair.join(' '));
    const unread = ranges.filter((range) => !known.edits[range]);
    const { edits, isWhole } = await readEdits(root, unread);
    const all = { ...known.edits, ...edits };
    known = { key, forks, edits: Object.fromEntries(ranges.map((range) => [range, all[range] ?? []])) };
    if (isWhole) keep(cacheFile, view, known);
  }
  // A partial clone may lack what another branch has, and that is no reason to fetch it, or to fail.
  if (known.key !== key)
    await learn().catch(() => {
      known = { key, forks: {}, edits: {} };
    });
  return (tip) => known.edits[`${tip} ${known.forks[tip]}`] ?? [];
}
