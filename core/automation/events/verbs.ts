import { acting, reading } from '../../kernel/verbs/define.ts';
import { NO_TRUNC, toggle } from '../../kernel/verbs/parameters.ts';

const group = 'Automate';

export const eventVerbs = {
  events: reading({
    summary: 'List what has happened to the plan, oldest first',
    group,
    parameters: {
      since: { value: 'commit', help: 'Only what came after this commit' },
      consumer: { value: 'name', help: 'Only what this consumer has not acknowledged' },
      limit: { type: 'count', help: 'Stop after the events of this many commits' },
      follow: toggle('Stay, and print a line of JSON for each new event in any worktree'),
      noTrunc: NO_TRUNC,
    },
    examples: ['aiwf events --since HEAD~10', 'aiwf events --consumer chat --format=json', 'aiwf events --follow'],
    load: async () => (await import('./list.ts')).listEvents,
  }),
  'events ack': acting({
    summary: 'Note that a consumer has dealt with the events up to a commit',
    group,
    parameters: {
      consumer: { positional: true, required: true, help: 'Any name; the first use makes it' },
      commit: { positional: true, required: true, help: 'That of the last event that was dealt with' },
    },
    examples: ['aiwf events ack chat 4b027cf'],
    load: async () => (await import('./consumers.ts')).acknowledge,
  }),
};
