import { posix } from 'node:path';
import { CRITERION_KEYS, ENTITY_KEYS } from '../../model/entities/entity.ts';
import { canonicalId } from '../../model/entities/ids.ts';
import { placeOf } from '../../model/entities/paths.ts';
import type { Project } from '../../model/project/project.ts';
import { FIELDS_PATH } from '../../model/records/fields.ts';
import { diffMany, type FileDiff } from '../../platform/git/diffs.ts';
import { git } from '../../platform/git/git.ts';
import { plural } from '../../platform/text/words.ts';

export interface CommitChange {
  /** A short line for each file, such as `G-0012: status open → addressed`. */
  summary: string[];
  /** As git prints it, without colour. */
  diff: string;
  /** Whether the diff leaves out files or lines. */
  truncated: boolean;
}

const MOST_FILES = 40;
const MOST_CHARACTERS = 200_000;
const KEYS: readonly string[] = [...ENTITY_KEYS, ...CRITERION_KEYS];
const PLAIN_DIFF = ['-p', '-M', '--root', '--no-commit-id', '--no-color', '--no-ext-diff', '--no-textconv'];

/** The keys whose lines differ, with their values before and after. */
function changedKeys(patch: string, isKey: (name: string) => boolean): string[] {
  const values = new Map<string, { '-'?: string; '+'?: string }>();
  for (const [, side = '', name = '', value] of patch.matchAll(/^([+-])[ -]*(\w+):[ \t]*(.*?)\r?$/gm))
    if (isKey(name)) values.set(name, { [side]: value, ...values.get(name) });
  return [...values].map(([name, { '-': before, '+': after }]) => {
    if (after === undefined) return `${name} removed`;
    return after === '' ? `${name} set` : `${name} ${before ? `${before} ` : ''}→ ${after}`;
  });
}

function lineFor({ status, path, renamedFrom }: FileDiff, prefix: string, patch = ''): string {
  const own = path.startsWith(prefix) ? path.slice(prefix.length) : '';
  const isFields = FIELDS_PATH.test(own);
  const id = isFields ? posix.basename(own, '.yaml') : placeOf(own)?.pathId;
  const name = id ? canonicalId(id) : path;
  if (!isFields && (status === 'A' || status === 'D')) return `${name}: ${status === 'A' ? 'added' : 'deleted'}`;
  const keys = id ? changedKeys(patch, (key) => isFields || KEYS.includes(key)) : [];
  const isArchived = path.includes('/archive/') && !renamedFrom?.includes('/archive/');
  const facts = [...keys, ...(renamedFrom ? [isArchived ? 'archived' : 'moved'] : [])];
  return `${name}: ${facts.join(', ') || 'edited'}`;
}

/** What one commit changed, anywhere in the repository. `hash` is a full one, and not of a merge. */
export async function commitChange(project: Project, hash: string): Promise<CommitChange> {
  const { top, prefix } = project.requireRepository();
  const [files = []] = await diffMany(top, [hash], { paths: [], renames: true });
  const shown = files.slice(0, MOST_FILES);
  if (shown.length === 0) return { summary: [], diff: '', truncated: false };
  const paths = shown.flatMap(({ path, renamedFrom }) => (renamedFrom ? [renamedFrom, path] : path));
  const diff = await git(top, ['-c', 'core.quotePath=false', 'diff-tree', ...PLAIN_DIFF, hash, '--', ...paths]);
  const patches = diff.split(/^(?=diff --git )/m);
  const patchOf = ({ path }: FileDiff): string | undefined =>
    patches.find((patch) => patch.slice(0, patch.indexOf('\n')).endsWith(`/${path}`));
  const more = files.length - shown.length;
  return {
    summary: [
      ...shown.map((file) => lineFor(file, prefix, patchOf(file))),
      ...(more > 0 ? [`and ${plural(more, 'more file')}`] : []),
    ],
    diff: diff.slice(0, MOST_CHARACTERS),
    truncated: more > 0 || diff.length > MOST_CHARACTERS,
  };
}
