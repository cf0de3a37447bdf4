import { acting, committing } from '../../kernel/verbs/define.ts';
import { naming, toggle } from '../../kernel/verbs/parameters.ts';

import { IDENTITY_FLAGS } from '../../kernel/verbs/usage.ts';

const group = 'Team';

export const mergingVerbs = {
  land: acting({
    summary: 'Merge finished work into the local trunk, and remove its worktree and branch',
    description:
      'Uncommitted work, a true conflict or a new error is named, and leaves everything as it was. It pushes nothing.',
    group,
    parameters: {
      work: { positional: true, complete: 'entity', help: 'An id or a branch; by default the branch that you are on' },
      squash: toggle('Make one commit of it, which keeps every event'),
      keep: toggle('Leave the worktree and the branch'),
      dryRun: toggle('Say whether it would land, and change nothing'),
      ...IDENTITY_FLAGS,
    },
    examples: ['aiwf land M-0007', 'aiwf land patch/G-0003 --squash'],
    load: async () => (await import('./land/land.ts')).land,
  }),
  resolve: committing({
    summary: 'Mend what git cannot merge in the plan; exit 1 if a true conflict is left',
    description:
      'During a merge, rebase or cherry-pick it stages what it mends, and leaves you to finish. After one, it commits.',
    group,
    parameters: {},
    examples: ['aiwf resolve', 'aiwf resolve --dry-run'],
    load: async () => (await import('./resolve/resolve.ts')).resolve,
    agents: 'unscoped',
  }),
  'merge-file': acting({
    summary: 'Merge three versions of one file of the plan; git runs this as its merge driver',
    group,
    parameters: {
      path: naming('path', 'Where the file belongs in the repository'),
      base: naming('path', 'The version that both sides started from'),
      ours: naming('path', 'Our version, which the result replaces'),
      theirs: naming('path', 'The incoming version'),
      markerSize: { type: 'count', help: 'The length of conflict markers' },
    },
    examples: ['aiwf merge-file .aiwf/fields/G-0001.yaml base.yaml ours.yaml theirs.yaml'],
    load: async () => (await import('./driver.ts')).mergeFile,
  }),
};
