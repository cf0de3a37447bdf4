import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { formatYaml } from '../platform/documents/yaml.ts';

const SETTINGS = `# Settings for aiwf. All are optional; these are the defaults.
#
# tree:
#   strict: false         # true makes a stray file under work/ an error
# status_md:
#   auto_update: true     # rewrite STATUS.md after each commit
# html:
#   out_dir: site         # where \`aiwf render --format=html\` writes
#   commit_output: false  # true takes that folder out of .gitignore
#
# Run \`aiwf update\` after changing them.
`;

export const starterSettings = (trunk: string | undefined): string =>
  trunk ? `${SETTINGS}\n${formatYaml({ allocate: { trunk } })}` : SETTINGS;

export const AGENT_GUIDE = `# Planning with aiwf

This project's plan is markdown under \`work/\`, \`docs/adr/\` and \`.aiwf/\`. Change it with \`aiwf\`, which makes one
commit for each change. Do not create, move or renumber those files, or edit their front matter, by hand.

| To | Run |
|---|---|
| See where things stand | \`aiwf status\` |
| Find or read something | \`aiwf list --kind gap\`, \`aiwf show M-0001\` |
| Note an idea for later | \`aiwf stash add 'The idea'\` |
| Plan work | \`aiwf add epic --title 'The goal'\`, \`aiwf add ac M-0001 --title 'The test'\` |
| Start, finish or give up work | \`aiwf promote M-0001 in_progress\`, \`aiwf cancel M-0001\` |
| Commit an edit to an entity's text | \`aiwf edit-body M-0001\` |
| Learn why something changed | \`aiwf history M-0001\` |
| Check the plan before a push | \`aiwf check\` |

An agent adds \`--actor ai/<its name> --principal human/<their name>\` to each change, and works inside a scope that
the human opened with \`aiwf authorize\`. Every command has \`--help\`, and the skills in \`.claude/skills/\` say more.
`;

/** Claude Code reads `AGENTS.md` only while there is no `CLAUDE.md`, or where that one imports it. */
export const starterGuide = (root: string): string =>
  existsSync(join(root, 'AGENTS.md')) ? `@AGENTS.md\n\n${AGENT_GUIDE}` : AGENT_GUIDE;
