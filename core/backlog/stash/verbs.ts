import { changing, reading } from '../../kernel/verbs/define.ts';
import { EVERYWHERE, LIMIT, naming, REASON, toggle } from '../../kernel/verbs/parameters.ts';
import { PRIORITIES, TDD_POLICIES } from '../../model/entities/kinds.ts';
import { IDEA_KINDS } from '../../model/records/idea.ts';
import { HARVEST_KINDS } from './harvest-kinds.ts';

const group = 'Ideas and links';
const IDEA = naming('idea', "An idea's id, or the start of it");
const KIND = { choices: IDEA_KINDS, help: 'What sort of idea' } as const;
const PRIORITY = { choices: [...PRIORITIES, 'critical'], help: 'How pressing; critical means urgent' } as const;

export const stashVerbs = {
  'stash add': changing({
    summary: 'Note an idea, to be sorted out later',
    description: 'An idea is a task of medium priority unless you say otherwise. An agent needs no scope to add one.',
    group,
    agents: 'unscoped',
    parameters: {
      text: { positional: true, required: true, stdin: true, help: 'The idea, of any length, or - for standard input' },
      kind: KIND,
      priority: PRIORITY,
    },
    examples: ["aiwf stash add 'Receipts should show the tax line' --kind bug --priority high"],
    load: async () => (await import('./triage.ts')).addIdea,
  }),
  'stash list': reading({
    summary: 'List the waiting ideas, most pressing first',
    group,
    parameters: {
      kind: KIND,
      priority: PRIORITY,
      groupByPriority: toggle('Put a heading above each priority'),
      limit: LIMIT,
      all: toggle('Include harvested and removed ideas'),
      everywhere: EVERYWHERE,
    },
    examples: ['aiwf stash list --kind bug'],
    load: async () => (await import('./list.ts')).listIdeas,
  }),
  'stash show': reading({
    summary: 'Show an idea in full',
    group,
    parameters: { id: IDEA },
    examples: ['aiwf stash show 7f3a'],
    load: async () => (await import('./list.ts')).showIdea,
  }),
  'stash edit': changing({
    summary: "Change an idea's text, kind or priority",
    group,
    agents: 'never',
    parameters: {
      id: IDEA,
      text: { stdin: true, help: 'The new text, or - for standard input' },
      kind: KIND,
      priority: PRIORITY,
    },
    examples: ['aiwf stash edit 7f3a --priority urgent'],
    load: async () => (await import('./triage.ts')).changeIdea,
  }),
  'stash remove': changing({
    summary: 'Drop an idea; it is kept in the archive',
    group,
    agents: 'never',
    parameters: { id: IDEA, reason: REASON },
    examples: ["aiwf stash remove 7f3a --reason 'Done long ago'"],
    load: async () => (await import('./triage.ts')).removeIdea,
  }),
  'stash restore': changing({
    summary: 'Bring back an idea that was dropped or harvested',
    group,
    agents: 'never',
    parameters: { id: IDEA },
    examples: ['aiwf stash restore 7f3a'],
    load: async () => (await import('./triage.ts')).restoreIdea,
  }),
  'stash deliberate': changing({
    summary: 'Open a decision about an idea, which stays in the stash',
    group,
    parameters: {
      id: IDEA,
      decision: { value: 'id', complete: 'decision', help: 'Attach this decision in place of a new one' },
    },
    examples: ['aiwf stash deliberate 7f3a'],
    load: async () => (await import('./harvest.ts')).deliberate,
  }),
  'stash harvest': changing({
    summary: 'Turn ideas into planned work, in one commit',
    description:
      'Without --as, an idea with a parent epic becomes a milestone, a feature or epic an epic, and the rest a gap.',
    group,
    parameters: {
      ids: { positional: true, type: 'texts', complete: 'idea', help: 'The ideas' },
      priority: { ...PRIORITY, help: 'Every idea of this priority, in place of ids' },
      as: { choices: HARVEST_KINDS, value: 'kind', help: 'What they become; ac is a criterion' },
      title: { help: 'By default the first sentence of the idea' },
      parent: {
        value: 'id',
        complete: 'entity',
        help: "A milestone's epic, a criterion's milestone, or where a gap or decision arose",
      },
      tdd: { choices: TDD_POLICIES, value: 'policy', help: "A milestone's test-first policy; by default none" },
      into: { value: 'id', complete: 'entity', help: 'Add their text to this entity, and create nothing' },
    },
    examples: [
      'aiwf stash harvest 7f3a',
      'aiwf stash harvest 7f3a 09bc --parent E-0003',
      'aiwf stash harvest 7f3a --into G-0012',
      'aiwf stash harvest --priority urgent --as gap',
    ],
    load: async () => (await import('./harvest.ts')).harvest,
  }),
};
