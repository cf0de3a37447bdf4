import { acting } from '../../kernel/verbs/define.ts';
import { toggle } from '../../kernel/verbs/parameters.ts';

export const worktreeVerbs = {
  'worktree add': acting({
    summary: 'Check a branch out in a worktree of its own, ready for an agent',
    description: 'A branch named epic/E-0001-…, milestone/M-0001-… or patch/G-0001-… is shown with that entity.',
    group: 'Set up',
    parameters: {
      branch: { positional: true, required: true, help: 'A local branch, or the name for a new one' },
      path: { positional: true, complete: 'path', help: 'From the root; by default .claude/worktrees/<branch>' },
      base: { value: 'ref', help: 'Where a new branch starts; by default HEAD' },
      printPath: toggle('Print only the path'),
      format: { choices: ['text', 'json'], help: 'How to print the answer' },
    },
    examples: ['aiwf worktree add epic/E-0001-card-payments', 'aiwf worktree add patch/G-0003 ../tax --base main'],
    load: async () => (await import('./add.ts')).addWorktree,
  }),
  'worktree remove': acting({
    summary: 'Remove a worktree that is clean and merged; its branch stays',
    description: 'Files that git ignores go with the folder.',
    group: 'Set up',
    parameters: { worktree: { positional: true, required: true, complete: 'path', help: 'Its branch or its path' } },
    examples: ['aiwf worktree remove epic/E-0001-card-payments'],
    load: async () => (await import('./remove.ts')).removeWorktree,
  }),
};
