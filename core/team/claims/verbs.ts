import { QUEUE_FILTERS } from '../../backlog/queue/verbs.ts';
import { committing, reading } from '../../kernel/verbs/define.ts';
import { NO_TRUNC, naming, REASON, toggle } from '../../kernel/verbs/parameters.ts';

const group = 'Team';
const LOCAL = toggle('Do not ask or tell team.remote now');

export const claimVerbs = {
  claim: committing({
    summary: 'Take a milestone or gap, so that nobody else starts it',
    description:
      'One commit sets the assignee and starts a draft milestone. With --next and nothing free it exits 0, and result.id is null.',
    group,
    agents: 'in-scope',
    parameters: {
      id: { positional: true, complete: 'entity', help: 'A milestone or gap' },
      next: toggle('Take the first ready item of the queue that is free'),
      worktree: toggle('Work on it in a branch and worktree of its own'),
      ...QUEUE_FILTERS,
      for: { value: 'role/name', help: 'The agent that is to hold it; only a human may say' },
      local: LOCAL,
      force: toggle("Take it though it is someone else's; needs --reason"),
      reason: REASON,
    },
    examples: ['aiwf claim M-0007', 'aiwf claim --next --worktree --parent E-0001'],
    load: async () => (await import('./claim.ts')).claim,
  }),
  release: committing({
    summary: 'Give up a claim, and keep the work',
    description: "Only a human may release another's claim.",
    group,
    agents: 'unscoped',
    parameters: { id: naming('entity', 'The item that is held'), reason: REASON, local: LOCAL },
    examples: ["aiwf release M-0007 --reason 'Waiting for the design'"],
    load: async () => (await import('./release.ts')).release,
  }),
  claims: reading({
    summary: 'List who holds what, where, and when they were last active',
    group,
    parameters: { fetch: toggle('Ask team.remote first'), noTrunc: NO_TRUNC },
    examples: ['aiwf claims', 'aiwf claims --fetch'],
    load: async () => (await import('./list.ts')).listClaims,
  }),
};
