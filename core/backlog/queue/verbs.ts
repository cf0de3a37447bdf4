import { changing } from '../../kernel/verbs/define.ts';
import { naming, REASON, toggle } from '../../kernel/verbs/parameters.ts';
import { QUERY_FLAGS } from '../views/verbs.ts';

const group = 'Backlog';

export const QUEUE_FILTERS = {
  kind: { type: 'list', choices: ['milestone', 'gap'], help: 'Only this kind' },
  status: { type: 'list', choices: ['draft', 'in_progress', 'open'], help: 'Only these statuses' },
  parent: { value: 'epic', complete: 'epic', help: "Only this epic's milestones" },
  ...QUERY_FLAGS,
} as const;

export const queueVerbs = {
  'queue move': changing({
    summary: 'Give a milestone or gap a place in the queue',
    description: 'The place outranks its priority until you run `aiwf set <id> --unset rank`.',
    group,
    parameters: {
      id: naming('entity', 'An open milestone or gap'),
      top: toggle('Put it first'),
      before: { value: 'id', complete: 'entity', help: 'Put it just before this one' },
      after: { value: 'id', complete: 'entity', help: 'Put it just after this one' },
    },
    examples: ['aiwf queue move G-0012 --top', 'aiwf queue move M-0007 --after G-0012'],
    load: async () => (await import('./move.ts')).moveInQueue,
  }),
  'queue promote': changing({
    summary: 'Promote several entities or criteria in one commit',
    description: 'Each is judged alone. Those that fail are reported and left as they are; if all fail, it exits 2.',
    group,
    parameters: {
      status: naming('status', 'The new status'),
      ids: { ...naming('target', 'The entities or criteria'), type: 'texts' },
      by: { type: 'list', value: 'ids', complete: 'target', help: 'What addressed the gaps' },
      byCommit: { type: 'list', value: 'hashes', help: 'The commits that addressed the gaps' },
      reason: REASON,
    },
    examples: [
      'aiwf queue promote in_progress M-0007 M-0008',
      'aiwf queue promote addressed G-0003 G-0004 --by M-0007',
    ],
    load: async () => (await import('./promote-many.ts')).promoteMany,
  }),
};
