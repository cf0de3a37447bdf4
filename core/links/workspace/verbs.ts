import { acting, reading } from '../../kernel/verbs/define.ts';
import { LIMIT, toggle } from '../../kernel/verbs/parameters.ts';

const group = 'Ideas and links';
const NAME = { positional: true, required: true, help: 'The workspace' } as const;
export const WORKSPACE = { value: 'name', help: 'The workspace to use in place of the current one' } as const;
export const CHECK = toggle('Say whether each end is still there, and exit 1 if one is moved, ambiguous or missing');

export const workspaceVerbs = {
  symbols: reading({
    summary: "List or find the functions, types and constants of this repository's code",
    description: 'It reads TypeScript, TSX, JavaScript, Go, Python, Rust, Java and C#.',
    group,
    parameters: { text: { positional: true, help: 'Only those with this in their name or path' }, limit: LIMIT },
    examples: ['aiwf symbols refund', 'aiwf symbols src/pay.ts'],
    load: async () => (await import('../symbols/list.ts')).listSymbols,
  }),
  'workspace create': acting({
    summary: 'Start a named list of repositories, for links between them',
    description: 'It becomes the current workspace if there is none.',
    group,
    parameters: { name: NAME },
    examples: ['aiwf workspace create shop'],
    load: async () => (await import('./manage.ts')).createWorkspace,
  }),
  'workspace use': acting({
    summary: 'Make a workspace the current one',
    group,
    parameters: { name: NAME },
    examples: ['aiwf workspace use shop'],
    load: async () => (await import('./manage.ts')).useWorkspace,
  }),
  'workspace delete': acting({
    summary: 'Forget a workspace; its repositories and their links stay',
    group,
    parameters: { name: NAME },
    examples: ['aiwf workspace delete shop'],
    load: async () => (await import('./manage.ts')).deleteWorkspace,
  }),
  'workspace list': reading({
    summary: 'List the workspaces on this machine',
    group,
    parameters: {},
    examples: ['aiwf workspace list'],
    load: async () => (await import('./manage.ts')).listWorkspaces,
  }),
  'workspace show': reading({
    summary: 'List the repositories of a workspace',
    group,
    parameters: { workspace: WORKSPACE },
    examples: ['aiwf workspace show'],
    load: async () => (await import('./manage.ts')).showWorkspace,
  }),
  'workspace add': acting({
    summary: 'Add a repository to a workspace',
    description: 'It need not hold a plan.',
    group,
    parameters: {
      path: { positional: true, required: true, complete: 'path', help: 'A folder in the repository' },
      name: { help: "What links call it; by default the last part of its origin's address, else its folder" },
      workspace: WORKSPACE,
    },
    examples: ['aiwf workspace add ../billing', 'aiwf workspace add . --name shop'],
    load: async () => (await import('./members.ts')).addMember,
  }),
  'workspace remove': acting({
    summary: 'Take a repository out of a workspace',
    group,
    parameters: {
      repository: { positional: true, required: true, complete: 'path', help: 'Its name or its path' },
      workspace: WORKSPACE,
    },
    examples: ['aiwf workspace remove billing'],
    load: async () => (await import('./members.ts')).removeMember,
  }),
  'workspace index': acting({
    summary: 'Read the symbols of every repository now, so that later commands need not',
    group,
    parameters: {
      rebuild: toggle('Parse every file again'),
      concurrency: { type: 'count', help: 'How many repositories at once; by default one for each core, up to 4' },
      workspace: WORKSPACE,
    },
    examples: ['aiwf workspace index', 'aiwf workspace index --rebuild --concurrency 2'],
    load: async () => (await import('./index-all.ts')).indexWorkspace,
  }),
  'workspace links': reading({
    summary: 'List the links of every repository',
    group,
    parameters: {
      from: { value: 'repository', help: 'Only those that start in this repository' },
      to: { value: 'repository', help: 'Only those that end in this repository' },
      symbol: { value: 'name', help: 'Only those with this symbol at either end' },
      check: CHECK,
      workspace: WORKSPACE,
    },
    examples: ['aiwf workspace links --to billing', 'aiwf workspace links --symbol Charge.Refund --check'],
    load: async () => (await import('./links.ts')).workspaceLinks,
  }),
};
