import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyFiles, planFiles, removeEmptyFolders } from '../../../kernel/changes/journal.ts';
import { waitForIndex } from '../../../kernel/changes/staging.ts';
import type { Context } from '../../../kernel/verbs/declaration.ts';
import { bytesAt } from '../../../kernel/writes/ledger.ts';
import { readProject } from '../../../model/project/load.ts';
import { tryGit } from '../../../platform/git/git.ts';
import type { Repository } from '../../../platform/git/repository.ts';
import type { UnfinishedMerge } from '../operation.ts';
import { eventParagraphs } from '../plan/events.ts';
import { keyOf } from '../plan/identity.ts';
import { mergePlans } from '../plan/merge-plans.ts';
import { conflictsIn } from '../plan/remarks.ts';
import { editIndex, type IndexEntry, listIndex, storeVersion } from '../plan/tree.ts';
import { SIDES } from '../sides.ts';
import { filesOf, findRepairs, type Repair, renumberedBy, type Tally, tallyOf } from './repairs.ts';

/** Where git keeps the message of the commit that is to come, the one that it prefers first. */
const MESSAGES = ['rebase-merge/message', 'rebase-apply/final-commit', 'SQUASH_MSG', 'MERGE_MSG'];

/** A conflict goes into the index at its three stages, so that git knows that it is open. */
async function entriesFor(repository: Repository, repair: Repair, index: readonly IndexEntry[]): Promise<IndexEntry[]> {
  const { outcomes, moves } = repair;
  if (!outcomes)
    return moves.flatMap(({ from, to }) =>
      index.filter(({ path }) => path === from).map((entry) => ({ ...entry, path: to })),
    );
  const entries: IndexEntry[] = [];
  for (const { sides, merged, conflicts } of outcomes) {
    const versions = conflicts.length > 0 ? [undefined, ...SIDES.map((side) => sides[side])] : [merged];
    for (const [stage, version] of versions.entries())
      if (version && merged) entries.push({ ...(await storeVersion(repository, version)), path: merged.path, stage });
  }
  return entries;
}

async function stage(repository: Repository, repairs: readonly Repair[], index: readonly IndexEntry[]): Promise<void> {
  const { root, top } = repository;
  await waitForIndex(repository);
  const added: IndexEntry[] = [];
  for (const repair of repairs) added.push(...(await entriesFor(repository, repair, index)));
  const present = new Set(repairs.flatMap((repair) => repair.present));
  const removed = index.filter(({ path }) => present.has(path));
  applyFiles(root, planFiles(root, filesOf(repairs)));
  removeEmptyFolders(root, [...present]);
  await editIndex(repository, removed, added);
  await tryGit(top, ['update-index', '-q', '--unmerged', '--refresh']);
}

/** Above git's own comments, which may begin with scissors. */
function addToMessage({ gitDir }: Repository, paragraphs: string): void {
  for (const path of MESSAGES.map((name) => join(gitDir, name))) {
    const message = bytesAt(path)?.toString();
    if (message === undefined) continue;
    writeFileSync(
      path,
      message.replace(/\n*(?=\n# (?:Conflicts:|-{24} >8)|$)/, () => `\n${paragraphs}`),
    );
    return;
  }
}

/** Stages what can be mended. The caller holds the lock. */
export async function resolveDuring(context: Context, repository: Repository, merge: UnfinishedMerge): Promise<Tally> {
  const { root } = repository;
  const project = await readProject(root, repository);
  // An id that clashes came with an earlier commit of the rebase, which git took without a word.
  const whole = merge.soFar && (await mergePlans(project, merge.soFar));
  const plan = whole?.renumbered.length ? whole : await mergePlans(project, merge.step);
  const index = await listIndex(repository);
  const repairs = await findRepairs(root, plan, index);
  const events = await eventParagraphs(project, renumberedBy(repairs, plan), context);
  if (repairs.length > 0 && !context.dryRun) {
    await stage(repository, repairs, index);
    if (events) addToMessage(repository, events);
  }

  const { mended, conflicts } = tallyOf(repairs);
  const replaced = new Set(repairs.flatMap(({ outcomes, present }) => (outcomes ? present : [])));
  const known = conflictsIn(plan.outcomes);
  for (const path of new Set(index.flatMap(({ path, stage }) => (stage > 0 && !replaced.has(path) ? path : []))))
    conflicts.push(known.find((each) => keyOf(each.path) === keyOf(path)) ?? { path, note: 'still unmerged' });
  return { mended, conflicts };
}
