import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { isInside } from '../../model/entities/paths.ts';
import { lineEndOf } from '../../platform/documents/read-text.ts';
import { destinationOf } from '../../platform/documents/real-path.ts';
import { appended, joined } from './paragraphs.ts';
import type { Part } from './part.ts';

const GUIDE = `<!-- aiwf:begin -->

## Planning with aiwf

This project's plan is markdown under \`work/\`, \`docs/adr/\` and \`.aiwf/\`. Change it with \`aiwf\`, which makes one commit
for each change. Do not create, move or renumber those files, or edit their front matter, by hand.

Others work here at the same time, so take an item before you start on it:

1. **Look.** \`aiwf prime\` says what you hold and what is ready, and \`aiwf show M-0001\` gives an item whole.
2. **Claim.** \`aiwf claim --next --worktree\` takes the first free item, on a branch and in a folder of its own. Go there.
3. **Work.** Commit your code as usual. Record \`aiwf promote M-0001/AC-1 met\` for each criterion, then
   \`aiwf promote M-0001 done\`. A gap ends with \`aiwf promote G-0001 addressed --by-commit <hash>\`.
4. **Land.** \`aiwf land M-0001\` merges the work into the trunk and ends the claim. If the team uses pull requests, push the
   branch instead. To give an item up and keep the work, \`aiwf release M-0001\`.

Along the way:

- \`aiwf stash add 'The idea'\` notes something outside your task.
- \`aiwf search 'some words'\` and \`aiwf history M-0001\` find what is known, and why it changed.
- \`aiwf edit-body M-0001\` commits your edit of an item's text.
- \`aiwf resolve\` mends the plan after a merge or a rebase, and \`aiwf check\` judges it.

An agent adds \`--actor ai/<its name> --principal human/<their name>\` to each change, or sets \`AIWF_ACTOR\` and
\`AIWF_PRINCIPAL\`, and works inside a scope that the human opened with \`aiwf authorize\`. Every command has \`--help\`.

<!-- aiwf:end -->`;

/** Between its markers, or as the first release wrote it, with none. */
const ANY_GUIDE =
  /<!-- aiwf:begin -->[\s\S]*?<!-- aiwf:end -->|^# Planning with aiwf\r?\n\r?\nThis project's plan .*\r?\n.*\r?\n\r?\n(?:\|.*\r?\n)+\r?\nAn agent adds .*\r?\n.*say more\.$/m;

export const IMPORT_OF_AGENTS = '@AGENTS.md';

/** Teams often make one of these files a link to another, and then it is that other which holds the guide. */
function followed(root: string, name: string): string {
  const [top = root, file = ''] = [root, join(root, name)].map(destinationOf);
  return isInside(file, top) ? relative(top, file) : name;
}

export function guideIn(root: string, name: string): Part {
  // Claude Code reads AGENTS.md only while there is no CLAUDE.md, or where that one imports it.
  const start = name === 'CLAUDE.md' && existsSync(join(root, 'AGENTS.md')) ? IMPORT_OF_AGENTS : '';
  return {
    path: followed(root, name),
    name: 'guide',
    isIn: (text) => ANY_GUIDE.test(text),
    addedTo: (text) =>
      ANY_GUIDE.test(text)
        ? text.replace(ANY_GUIDE, () => GUIDE.replaceAll('\n', lineEndOf(text)))
        : appended(text || start, `${GUIDE}\n`),
    removedFrom(text) {
      const found = ANY_GUIDE.exec(text);
      if (!found) return text;
      const rest = joined(text.slice(0, found.index), text.slice(found.index + found[0].length), lineEndOf(text));
      return rest.trim() === start ? '' : rest;
    },
  };
}
