import { askGit, nulSeparated } from './git.ts';

const BARE_PATCH = [
  ...['--patch', '--unified=0', '--inter-hunk-context=0', '--full-index', '--no-renames', '--no-relative'],
  ...['--no-color', '--no-ext-diff', '--no-textconv', '--diff-algorithm=myers', '--src-prefix=a/', '--dst-prefix=b/'],
];

/** For each file in some patches, what it became and what was done to it. Either one proves the same change. */
function marksIn(patches: string): string[][] {
  const files = patches.replaceAll('\0', '').split(/^diff --git /m);
  return files.slice(1).map((patch) => {
    const [name, ...lines] = patch.split('\n');
    const outcome = [/^index \w+\.\.(\w+)/m, /^new (?:file )?mode (\d+)/m].map((part) => part.exec(patch)?.[1]);
    const edits = lines.filter((line) => /^(?:[-+\\]|new mode)/.test(line));
    return [`${name}\n${outcome}`, ...(patch.includes('\n@@ ') ? [`${name}\n${edits.join('\n')}`] : [])];
  });
}

/** Whether each file's change on the branch was also made by some commit of the trunk, as a squash would make it. */
async function wasSquashed(top: string, base: string, tip: string, trunk: string): Promise<boolean> {
  const paths = nulSeparated(await askGit(top, ['diff-tree', '-r', '-z', '--name-only', '--no-renames', base, tip]));
  // Commits that change no file hold comments or scopes, which the trunk then lacks.
  if (paths.length === 0) return false;
  const input = [`${base}..${trunk}`, '--', ...paths.filter((path) => !path.includes('\n')), ''].join('\n');
  const [ours, theirs = ''] = await Promise.all([
    askGit(top, ['diff-tree', '-r', ...BARE_PATCH, base, tip]),
    askGit(top, ['log', '--format=', '--full-history', ...BARE_PATCH, '--stdin'], { input }),
  ]);
  const onTrunk = new Set(marksIn(theirs).flat());
  return ours !== undefined && marksIn(ours).every((marks) => marks.some((mark) => onTrunk.has(mark)));
}

/**
 * Whether all that a commit brings is in the trunk: by a merge, a squash or a rebase, whatever the trunk did to those
 * files afterwards. Both are full hashes. Where git cannot tell, as beyond a shallow clone's depth, it is not.
 */
export async function isMerged({ top }: { top: string }, tip: string, trunk: string): Promise<boolean> {
  const base = await askGit(top, ['merge-base', tip, trunk]);
  if (!base || base === tip || base === trunk) return base === tip;
  if (await wasSquashed(top, base, tip, trunk)) return true;
  const uncopied = ['--cherry-pick', '--right-only', '--max-count=1', `${trunk}...${tip}`];
  const isCopied = (await askGit(top, ['rev-list', ...uncopied, '--'])) === '';
  // To git, any two commits that change no file are copies of each other.
  return isCopied && (await askGit(top, ['diff-tree', '--quiet', '-r', base, tip])) === undefined;
}
