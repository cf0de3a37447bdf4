import { acting, reading } from '../kernel/verbs/declaration.ts';
import { toggle } from '../kernel/verbs/parameters.ts';
import { IDENTITY_FLAGS } from '../kernel/verbs/usage.ts';

const group = 'Set up';

export const setupVerbs = {
  init: acting({
    summary: 'Start a project here: settings, folders, agent skills and git hooks',
    description: 'It makes no commit, keeps what exists, and may be run again at any time.',
    group,
    parameters: {
      skipHook: toggle('Install no git hooks'),
      dryRun: toggle('Say what would be written, and write nothing'),
      actor: IDENTITY_FLAGS.actor,
    },
    examples: ['aiwf init', 'aiwf init --dry-run'],
    load: async () => (await import('./init.ts')).init,
  }),
  update: acting({
    summary: 'Bring the skills, hooks and .gitignore into line with this version and aiwf.yaml',
    group,
    parameters: {},
    examples: ['aiwf update'],
    load: async () => (await import('./update.ts')).update,
  }),
  doctor: reading({
    summary: 'Look for trouble in the installation, the hooks, the skills and the plan; exit 1 on any',
    group,
    parameters: { selfCheck: toggle('Try the main commands in a temporary repository instead') },
    examples: ['aiwf doctor', 'aiwf doctor --self-check'],
    load: async () => (await import('./doctor/doctor.ts')).doctor,
  }),
  'worktree add': acting({
    summary: 'Check a branch out in a worktree of its own, ready for an agent',
    description: 'A branch named epic/E-0001-…, milestone/M-0001-… or patch/G-0001-… is shown with that entity.',
    group,
    parameters: {
      branch: { positional: true, required: true, help: 'A local branch, or the name for a new one' },
      path: { positional: true, complete: 'path', help: 'From the root; by default .claude/worktrees/<branch>' },
      base: { value: 'ref', help: 'Where a new branch starts; by default HEAD' },
      printPath: toggle('Print only the path'),
      format: { choices: ['text', 'json'], help: 'How to print the answer' },
    },
    examples: ['aiwf worktree add epic/E-0001-card-payments', 'aiwf worktree add patch/G-0003 ../tax --base main'],
    load: async () => (await import('../team/worktrees/add.ts')).addWorktree,
  }),
  'worktree remove': acting({
    summary: 'Remove a worktree that is clean and merged; its branch stays',
    description: 'Files that git ignores go with the folder.',
    group,
    parameters: { worktree: { positional: true, required: true, complete: 'path', help: 'Its branch or its path' } },
    examples: ['aiwf worktree remove epic/E-0001-card-payments'],
    load: async () => (await import('../team/worktrees/remove.ts')).removeWorktree,
  }),
};
