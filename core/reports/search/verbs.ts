import { acting, reading } from '../../kernel/verbs/define.ts';
import { EVERYWHERE, LIMIT, NO_TRUNC, naming, toggle } from '../../kernel/verbs/parameters.ts';
import { KINDS } from '../../model/entities/kinds.ts';

export const searchVerbs = {
  search: reading({
    summary: 'Find words in titles, bodies, labels, ideas and history',
    description: 'Every word must be there, and may be the start of a longer one. Double quotes make a phrase.',
    group: 'Look',
    parameters: {
      text: { positional: true, required: true, type: 'texts', help: 'What to look for' },
      kind: { choices: [...KINDS, 'idea', 'shipment', 'commit'], help: 'Only this kind' },
      limit: { ...LIMIT, help: 'Show at most this many; by default 20' },
      everywhere: EVERYWHERE,
      noTrunc: NO_TRUNC,
    },
    examples: ['aiwf search receipt printer', 'aiwf search \'"late fee"\' --kind decision'],
    load: async () => (await import('./search.ts')).search,
  }),
  'stash duplicates': reading({
    summary: 'Find the entities and ideas that may already say what an idea says',
    description: 'Fold the idea into one of them with `aiwf stash harvest <idea> --into <id>`.',
    group: 'Ideas and links',
    parameters: { id: naming('idea', "An idea's id, or the start of it"), noTrunc: NO_TRUNC },
    examples: ['aiwf stash duplicates 7f3a'],
    load: async () => (await import('./duplicates.ts')).duplicates,
  }),
  query: reading({
    summary: 'Ask the plan a question in SQL',
    description: 'One statement that only reads, in the dialect of SQLite. It gets 5 seconds and 500 rows.',
    group: 'Look',
    parameters: {
      sql: { positional: true, stdin: true, help: 'The statement, or - to read it from standard input' },
      schema: toggle('List the tables and their columns'),
    },
    formats: ['text', 'json', 'csv'],
    examples: ["aiwf query 'SELECT status, count(*) FROM items GROUP BY status'", 'aiwf query --schema'],
    load: async () => (await import('./query.ts')).query,
  }),
  sync: acting({
    summary: 'Bring the search index up to date, and say what changed',
    description: '`search` and `query` do this by themselves.',
    group: 'Maintain',
    parameters: {
      dryRun: toggle('Say what changed, and leave the index alone'),
      rebuild: toggle('Build the index from nothing'),
    },
    examples: ['aiwf sync', 'aiwf sync --rebuild'],
    load: async () => (await import('./sync.ts')).sync,
  }),
};
