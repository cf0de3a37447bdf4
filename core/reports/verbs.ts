import { QUEUE_FILTERS } from '../backlog/queue/verbs.ts';
import { ORDER_FLAGS, QUERY_FLAGS } from '../backlog/views/verbs.ts';
import { reading } from '../kernel/verbs/define.ts';
import { EVERYWHERE, LIMIT, NO_TRUNC, TARGET, toggle } from '../kernel/verbs/parameters.ts';
import { WORKSPACE } from '../links/workspace/verbs.ts';
import { KINDS, PRIORITIES } from '../model/entities/kinds.ts';

const ANY_KIND = { positional: true, choices: KINDS, help: 'By default, every kind' } as const;
const AREA = { value: 'name', complete: 'area', help: 'Only this area' } as const;

export const reportVerbs = {
  status: reading({
    summary: 'Show what is in flight, what is planned and what needs attention',
    group: 'Look',
    parameters: {
      worktrees: toggle('Show the work in each worktree instead'),
      area: AREA,
      priority: { choices: PRIORITIES, help: 'Only the gaps and decisions of this priority' },
      noTrunc: NO_TRUNC,
    },
    formats: ['text', 'json', 'md'],
    examples: ['aiwf status', 'aiwf status --worktrees', 'aiwf status --format=md > STATUS.md'],
    load: async () => (await import('./status.ts')).status,
  }),
  list: reading({
    summary: 'List entities, or with no filter count the live ones',
    group: 'Look',
    parameters: {
      kind: { choices: KINDS, help: 'Only this kind' },
      status: { value: 'status', complete: 'status', help: 'Only this status; a terminal one needs --archived' },
      parent: { value: 'id', complete: 'epic', help: "Only this epic's milestones" },
      priority: { choices: PRIORITIES, help: 'Only this priority' },
      area: AREA,
      ...QUERY_FLAGS,
      ...ORDER_FLAGS,
      everywhere: EVERYWHERE,
      archived: toggle('Include finished entities'),
      noTrunc: NO_TRUNC,
    },
    formats: ['text', 'json', 'csv'],
    examples: [
      'aiwf list --kind gap --where labels=till',
      "aiwf list --query 'kind:gap priority:high worktree'",
      "aiwf list --query 'closed:<7d' --group-by assignee",
      'aiwf list --parent E-0001 --archived',
    ],
    load: async () => (await import('./list.ts')).list,
  }),
  show: reading({
    summary: 'Show an entity or criterion, with its fields, links and history',
    group: 'Look',
    parameters: {
      id: TARGET,
      history: { type: 'count', help: 'How many events to show: 10 by default, 0 for none, -1 for all' },
      area: { ...AREA, help: 'Exit 1 unless it is in this area' },
      external: toggle("Give the fields' values as their external_map translates them"),
      noTrunc: NO_TRUNC,
    },
    examples: ['aiwf show M-0001', 'aiwf show M-0001/AC-2 --format=json'],
    load: async () => (await import('./show.ts')).show,
  }),
  history: reading({
    summary: 'Show who did what to an entity, oldest first',
    group: 'Look',
    parameters: { id: TARGET, showAuthorization: toggle('Print in full the hash of the commit that opened a scope') },
    examples: ['aiwf history G-0003'],
    load: async () => (await import('./history.ts')).history,
  }),
  queue: reading({
    summary: 'List the milestones and gaps that can be worked on, first things first',
    description:
      'An item is blocked by its blocked field, or by a dependency that is not finished, accepted or met. What blocks an epic blocks its milestones.',
    group: 'Backlog',
    parameters: {
      ...QUEUE_FILTERS,
      all: toggle('Include what is blocked, or taken elsewhere, each with the cause'),
      ...ORDER_FLAGS,
      limit: LIMIT,
      offset: { type: 'count', help: 'Skip this many' },
      compact: toggle('Give only the id, kind, status and title, and what blocks'),
      noTrunc: NO_TRUNC,
    },
    formats: ['text', 'json', 'csv'],
    examples: [
      'aiwf queue --limit 10',
      'aiwf queue --all --group-by parent',
      "aiwf queue --query 'label:till no:assignee'",
    ],
    load: async () => (await import('./queue.ts')).listQueue,
  }),
  schema: reading({
    summary: 'Describe the front matter and the fields of each kind',
    group: 'Set up',
    parameters: { kind: ANY_KIND },
    examples: ['aiwf schema milestone'],
    load: async () => (await import('./schema.ts')).schema,
  }),
  template: reading({
    summary: 'Print the body that a new entity starts with',
    group: 'Set up',
    parameters: { kind: ANY_KIND },
    examples: ['aiwf template gap > body.md'],
    load: async () => (await import('./schema.ts')).template,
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
    load: async () => (await import('./check.ts')).check,
  }),
  'workspace status': reading({
    summary: "Show the health of each repository's plan",
    group: 'Ideas and links',
    parameters: { workspace: WORKSPACE },
    examples: ['aiwf workspace status'],
    load: async () => (await import('./workspace-status.ts')).workspaceStatus,
  }),
  error: reading({
    summary: 'Explain an error code, or list them all',
    group: 'Set up',
    parameters: { code: { positional: true, help: 'A code, as an error shows it in brackets' } },
    examples: ['aiwf error USER.INPUT.UNKNOWN_ID'],
    load: async () => (await import('./explain.ts')).explainError,
  }),
};
