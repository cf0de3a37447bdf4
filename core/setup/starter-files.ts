import { formatYaml } from '../platform/documents/yaml.ts';

const SETTINGS = `# Settings for aiwf. All are optional; these are the defaults.
#
# tree:
#   strict: false         # true makes a stray file under work/ an error
# status_md:
#   auto_update: true     # rewrite STATUS.md after each commit
# commit:
#   subject: "{subject}"  # "chore(plan): {subject}" suits commitlint
# html:
#   out_dir: site         # where \`aiwf render --format=html\` writes
#   commit_output: false  # true takes that folder out of .gitignore
#
# Run \`aiwf update\` after changing them.
`;

export const starterSettings = (trunk: string | undefined): string =>
  trunk ? `${SETTINGS}\n${formatYaml({ allocate: { trunk } })}` : SETTINGS;
