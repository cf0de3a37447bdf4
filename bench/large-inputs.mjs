// The inputs of limits.mjs: for each limit, the shapes that cost most.
import { seeded } from './prose.mjs';

const MB = 2 ** 20;
const ITEMS = 10_000;
const CHECKLIST = 1.99 * MB;
const EXPORT = 24.5 * MB;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const lines = (count, make) => `${times(count, make).join('\n')}\n`;
const filling = (bytes, text) => text.repeat(Math.floor(bytes / Buffer.byteLength(text)));
const { title, paragraph } = seeded(1);
/** With a dash that makes V8 keep two bytes for each character. */
const prose = (bytes) => `— ${filling(bytes, `${title()}.\n`)}`;

const migrating = (name, file, make, more = {}) => ({
  name: `migrate: ${name}`,
  files: () => ({ [file]: make() }),
  commands: [['migrate', file]],
  ...more,
});

const bead = (index, more = {}) => ({
  id: `shop-${index}`,
  title: title(),
  status: ['open', 'closed', 'closed', 'in_progress'][index % 4],
  priority: index % 5,
  issue_type: index % 50 === 0 ? 'epic' : index % 7 === 0 ? 'bug' : 'task',
  labels: ['shop', 'till'],
  created_at: '2026-01-05T09:00:00Z',
  ...more,
});
const edge = (type, index) => ({ type, depends_on_id: `shop-${index}` });
const beads = (count, more) => lines(count, (index) => JSON.stringify(bead(index, more(index))));
const usualBead = (index) => ({
  description: paragraph(),
  dependencies:
    index % 50 === 0
      ? []
      : [edge('parent-child', index - (index % 50)), ...(index % 5 === 2 ? [edge('blocks', index - 1)] : [])],
});
const jira = (count, columns, description) =>
  `Summary,Issue key,Description,${times(columns, (index) => `Field ${index}`)}\n${lines(count, (index) => `${title()},SHOP-${index},"${description()}",${times(columns, String)}`)}`;

const GAP = 'work/gaps/G-0001-big.md';
const gap = (keys, body = 'Text.\n') =>
  `---\nid: G-0001\ntitle: Big\nstatus: open\n${keys}---\n\n## What's missing\n\n${body}`;
const ON_A_GAP = [
  ['check'],
  ['show', 'G-0001'],
  ['search', 'big'],
  ['render', '--format=html'],
  ['retitle', 'G-0001', 'Large'],
];
const withBody = (name, make) => ({
  name: `entity: ${name}`,
  files: () => ({ [GAP]: gap('', make()) }),
  commands: ON_A_GAP,
});
const withKeys = (name, make, more) => ({
  name: `front matter: ${name}`,
  files: () => ({ [GAP]: gap(make()) }),
  commands: [['check'], ['retitle', 'G-0001', 'Large']],
  ...more,
});
const commits = (count) => `addressed_by_commit: [${times(count, () => 'a')}]\n`;

const manifest = (count, body) => ({
  version: 1,
  entities: times(count, () => ({
    kind: 'gap',
    id: 'auto',
    frontmatter: { title: title(), status: 'open' },
    body: body(),
  })),
});
const importing = (name, file, make, more) => ({
  name: `manifest: ${name}`,
  files: () => ({ [file]: JSON.stringify(make()) }),
  commands: [['import', file]],
  ...more,
});

const workflow = (command, more = '') =>
  `name: big\nstates:\n  initial: a\n  a: { type: step, command: ${JSON.stringify(command)}, on_success: end }\n  end: { type: terminal }\n${more}`;
const PAST = { isPast: true };

export const LARGE_INPUTS = [
  migrating('10,000 items', 'issues.jsonl', () => beads(10_000, usualBead)),
  migrating('the most items, in the largest export', 'issues.jsonl', () =>
    beads(ITEMS, (index) => ({ ...usualBead(index), description: prose(EXPORT / ITEMS - 500) })),
  ),
  migrating('an export of long items', 'issues.jsonl', () => beads(25, () => ({ description: prose(0.9 * MB) }))),
  migrating('an export of short lines', 'issues.jsonl', () =>
    beads(25, () => ({ description: filling(150_000, 'a\n') })),
  ),
  migrating('a table with many columns', 'Jira.csv', () => jira(ITEMS, 36, paragraph)),
  migrating('a table of stray markup', 'Jira.csv', () =>
    jira(25, 1, () => filling(0.9 * MB, '*a -b !e some more words of text, [c {{d then words ')),
  ),
  migrating('dependencies in a chain and a cycle', 'issues.jsonl', () =>
    beads(ITEMS, (index) => ({ dependencies: [edge('blocks', index === 0 ? 1999 : index - 1)] })),
  ),
  migrating('parents in a chain', 'issues.jsonl', () =>
    beads(ITEMS, (index) => ({ issue_type: 'bug', dependencies: [edge('parent-child', index - 1)] })),
  ),
  migrating('an item of 200,000 lines', 'TODO.md', () => `- [ ] One\n${'  more\n'.repeat(200_000)}`, PAST),
  migrating('items of 1,000 lines', 'TODO.md', () => filling(CHECKLIST, `- [ ] One\n${'  a\n'.repeat(999)}`)),
  migrating(
    'the largest checklist',
    'TODO.md',
    () => lines(ITEMS, () => `- [ ] The same\n  ${filling(180, 'word ')}`),
    { commands: times(2, () => ['migrate', 'TODO.md']) },
  ),
  migrating('a checklist of one line', 'TODO.md', () => `- [ ] ${filling(CHECKLIST, '*a [b @c ')}`),
  migrating('a checklist of headings', 'TODO.md', () => `- [ ] One\n${filling(CHECKLIST, '# a\n')}`),
  migrating(
    'a checklist of quotations',
    'TODO.md',
    () => `- [ ] One\n\n${filling(CHECKLIST, `${'> a\nb\n'.repeat(499)}\n`)}`,
  ),
  migrating('a checklist of deep lists', 'TODO.md', () =>
    filling(CHECKLIST, `${lines(48, (index) => `${'  '.repeat(index)}- [ ] a`)}${'two words\n'.repeat(999)}`),
  ),
  migrating('a 49 MB checklist', 'TODO.md', () => filling(49 * MB, `- [ ] ${paragraph()}\n`), PAST),
  migrating('too many items', 'issues.jsonl', () => beads(10 * ITEMS, () => ({})), PAST),
  migrating('too many values', 'issues.json', () => `[{"number":1,"title":"a"},${filling(EXPORT, '{},')}{}]`, PAST),
  migrating(
    'too many links',
    'issues.jsonl',
    () => beads(1000, () => ({ dependencies: times(100, (index) => edge('related', index)) })),
    PAST,
  ),

  withBody('prose', () => filling(4.9 * MB, `${paragraph()}\n\n`)),
  withBody('stray markup, as much as is rendered', () => filling(299_000, `${filling(4900, '*a [b _c ')}\n\n`)),
  withBody('short lines', () => filling(4.9 * MB, 'a\n')),
  withBody('a long list', () => filling(4.9 * MB, '- a\n')),
  withBody('headings', () => filling(4.9 * MB, '## a\n')),
  withBody('stray markup', () => filling(4.9 * MB, '*a [b <!-- ')),
  withBody('ids', () => filling(4.9 * MB, 'G-0001 M-0002\n')),
  withBody('spaces', () => `a${filling(4.9 * MB, ' ')}b\n`),
  withBody('blank lines', () => `a${filling(4.9 * MB, '\n')}b\n`),
  withKeys('the longest list', () => commits(132_000)),
  withKeys('a list of 500,000', () => commits(500_000), PAST),
  {
    name: 'settings: 5 MB of values',
    files: () => ({ 'aiwf.yaml': `other: [${filling(4.9 * MB, 'a,')}]\n` }),
    commands: [['check']],
    ...PAST,
  },
  { name: 'settings: nothing but faults', files: () => ({ 'aiwf.yaml': ']'.repeat(390_000) }), commands: [['list']] },
  {
    name: 'settings: 5 MB of comments',
    files: () => ({ 'aiwf.yaml': filling(4.9 * MB, `# ${paragraph()}\n`) }),
    commands: [['check']],
  },
  {
    name: 'idea: 5 MB',
    files: () => ({
      '.aiwf/stash/0000000A.md': `---\nid: 0000000A\nkind: task\npriority: low\n---\n${filling(4 * MB, 'a b\n')}`,
    }),
    commands: [
      ['stash', 'list'],
      ['stash', 'harvest', '0000000A', '--as', 'gap'],
    ],
  },
  importing('the largest', 'plan.json', () => manifest(ITEMS, () => prose(EXPORT / ITEMS - 200))),
  importing('the largest, as YAML', 'plan.yaml', () => manifest(5000, () => prose((9.9 * MB) / 5000 - 300))),
  importing('too many entities', 'plan.json', () => manifest(10 * ITEMS, () => ''), PAST),
  {
    name: 'workflow: 100 MB of output',
    files: () => ({ '.aiwf/workflows/big.yaml': workflow('yes | head -c 100000000') }),
    commands: [['workflow', 'run', 'big']],
  },
  {
    name: 'workflow: 4,000 states',
    files: () => ({
      '.aiwf/workflows/big.yaml': workflow(
        'true',
        lines(
          4000,
          (index) => `  s${index}: { type: step, command: ${filling(1000, 'a')}, on_success: s${(index + 1) % 4000} }`,
        ),
      ),
    }),
    commands: [['workflow', 'validate', 'big']],
  },
  {
    name: 'symbols: a 2 MB source file',
    files: () => ({ 'big.ts': lines(80_000, (index) => `function f${index}() {}`) }),
    commands: [['symbols']],
  },
  {
    name: 'query: without end',
    files: () => ({}),
    commands: [['query', 'WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n) SELECT count(*) FROM n']],
  },
];
