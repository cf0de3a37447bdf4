import { reading } from '../verbs/declaration.ts';
import { NO_TRUNC, toggle } from '../verbs/parameters.ts';

export const reportVerbs = {
  status: reading({
    summary: 'Show what is in flight, what is planned and what needs attention',
    group: 'Look',
    parameters: { worktrees: toggle('Show the work in each worktree instead'), noTrunc: NO_TRUNC },
    formats: ['text', 'json', 'md'],
    examples: ['aiwf status', 'aiwf status --worktrees', 'aiwf status --format=md > STATUS.md'],
    load: async () => (await import('./status.ts')).status,
  }),
  check: reading({
    summary: 'Judge the plan and its history; exit 1 on any error',
    group: 'Look',
    parameters: {
      verbose: toggle('List warnings one by one'),
      since: { value: 'ref', help: 'Look for commits made by hand from here on; by default from the upstream' },
      fast: toggle('Judge only the files: no trunk, contracts or history'),
      shapeOnly: toggle('Look only for stray files'),
      commitMsg: { value: 'file', help: "Checks nothing; accepted because the Go tool's hooks pass it" },
    },
    examples: ['aiwf check', 'aiwf check --verbose --since origin/main'],
    load: async () => (await import('../checks/check.ts')).check,
  }),
  error: reading({
    summary: 'Explain an error code, or list them all',
    group: 'Set up',
    parameters: { code: { positional: true, help: 'A code, as an error shows it in brackets' } },
    examples: ['aiwf error USER.INPUT.UNKNOWN_ID'],
    load: async () => (await import('../errors/explain.ts')).explainError,
  }),
};
