import { QUEUE_FILTERS } from '../../backlog/queue/verbs.ts';
import { committing } from '../../kernel/verbs/define.ts';
import { toggle } from '../../kernel/verbs/parameters.ts';

export const workVerbs = {
  work: committing({
    summary: 'Put agents to work on the queue, each item in a worktree of its own; exit 1 if any fails',
    description:
      'A finished item is landed once the gates pass. Any other keeps its worktree and its claim. After ^c or a kill, the next run carries on.',
    group: 'Automate',
    agents: 'never',
    parameters: {
      workers: { type: 'count', help: 'How many items to work on at once; by default 1' },
      agent: {
        value: 'provider',
        complete: ['claude', 'codex', 'gemini', 'opencode'],
        help: "The agent's program: claude, codex, gemini, opencode, or one from aiwf.yaml",
      },
      run: { value: 'command', help: 'A shell command in place of an agent; the brief is its standard input' },
      ...QUEUE_FILTERS,
      maxItems: { type: 'count', help: 'Start no more than this many' },
      timeout: { value: 'time', help: 'How long an agent may take over one item, such as 30m' },
      retry: toggle('Also take up the items that failed in an earlier run'),
      noLand: toggle('Leave finished work on its branch'),
    },
    examples: [
      'aiwf work --workers 4 --agent claude --parent E-0001 --timeout 45m',
      "aiwf work --run './scripts/fix-gap.sh' --kind gap --max-items 3 --no-land",
    ],
    load: async () => (await import('./work.ts')).work,
  }),
};
