import { changing, reading } from '../../kernel/verbs/define.ts';
import { NO_TRUNC, naming } from '../../kernel/verbs/parameters.ts';

const group = 'Backlog';

/** The flags of every verb that lists entities by a query. */
export const QUERY_FLAGS = {
  query: {
    value: 'query',
    help: 'Words, and key:value for kind, status, epic, label or any field; @me, is:blocked, no:assignee, closed:<30d; - negates',
  },
  view: { value: 'name', complete: 'view', help: 'A saved query' },
  where: {
    type: 'texts',
    value: 'key=value',
    help: 'Only those with this field value; key!=value for the others, key= for unset; may be repeated',
  },
} as const;

const KEYS = ['kind', 'status', 'parent', 'shipment', 'area', 'priority', 'assignee', 'labels', 'sprint'];

export const ORDER_FLAGS = {
  groupBy: { value: 'key', complete: KEYS, help: 'Group by kind, status, parent, shipment or any field' },
  sort: {
    value: 'keys',
    complete: ['id', 'title', 'created', 'updated', ...KEYS],
    help: 'Sort by id, title, a date or any key to group by; --sort=-key reverses',
  },
} as const;

export const viewVerbs = {
  'view save': changing({
    summary: 'Save a query under a name, for the whole team',
    description: '`list --view`, `queue --view` and the palette open it. Saving again replaces it.',
    group,
    agents: 'never',
    parameters: {
      name: naming('view', 'What to call it'),
      query: { positional: true, required: true, help: 'As for `list --query`; it may have sort:key and group:key' },
      screen: { value: 'name', help: 'The screen on which the UI opens it' },
    },
    examples: ["aiwf view save mine '@me is:open sort:priority'"],
    load: async () => (await import('./views.ts')).saveView,
  }),
  'view list': reading({
    summary: 'List the saved queries',
    group,
    parameters: { noTrunc: NO_TRUNC },
    examples: ['aiwf view list'],
    load: async () => (await import('./views.ts')).listViews,
  }),
  'view remove': changing({
    summary: 'Delete a saved query',
    group,
    agents: 'never',
    parameters: { name: naming('view', 'The view') },
    examples: ['aiwf view remove mine'],
    load: async () => (await import('./views.ts')).removeView,
  }),
};
