import { acting, reading } from '../kernel/verbs/define.ts';
import { toggle } from '../kernel/verbs/parameters.ts';
import { IDENTITY_FLAGS } from '../kernel/verbs/usage.ts';
import { HOST_NAMES } from './connect/names.ts';
import { HOOKS } from './git-hooks/names.ts';

const group = 'Set up';

export const setupVerbs = {
  init: acting({
    summary: 'Start a project here: settings, folders, agent skills and git hooks',
    description: 'It makes no commit, keeps what exists, and may be run again at any time.',
    group,
    parameters: {
      skipHook: toggle('Install no git hooks'),
      dryRun: toggle('Say what would be written, and write nothing'),
      actor: IDENTITY_FLAGS.actor,
    },
    examples: ['aiwf init', 'aiwf init --dry-run'],
    load: async () => (await import('./init.ts')).init,
  }),
  update: acting({
    summary: 'Bring the skills, hooks and .gitignore into line with this version and aiwf.yaml',
    group,
    parameters: {},
    examples: ['aiwf update'],
    load: async () => (await import('./update.ts')).update,
  }),
  connect: acting({
    summary: "Give a coding agent this plan: an MCP server, a start-up hook and a guide, in the project's files",
    description: 'It keeps all else in those files, makes no commit, and may be run again at any time.',
    group,
    parameters: {
      host: { positional: true, required: true, choices: HOST_NAMES, help: 'The program that the agent runs in' },
      remove: toggle('Take them out again'),
      dryRun: toggle('Say what would be written, and write nothing'),
    },
    examples: ['aiwf connect claude', 'aiwf connect cursor --remove'],
    load: async () => (await import('./connect/connect.ts')).connect,
  }),
  prime: reading({
    summary: 'Say what you hold, what is ready, where you may act, and how',
    group: 'Team',
    parameters: {
      actor: IDENTITY_FLAGS.actor,
      host: {
        choices: HOST_NAMES,
        help: "Answer as that program's start-up hook must; the actor is then ai/<host> by default",
      },
    },
    examples: ['aiwf prime', 'aiwf prime --host cursor'],
    load: async () => (await import('./connect/prime.ts')).prime,
  }),
  'git-hook': acting({
    summary: "Do a git hook's work, for a hook manager to call",
    description:
      'pre-push checks the plan in each commit that git names on standard input, pre-commit looks for stray files, and post-commit writes STATUS.md.',
    group,
    parameters: { hook: { positional: true, required: true, choices: HOOKS, help: 'The hook' } },
    examples: ['aiwf git-hook pre-push'],
    load: async () => (await import('./git-hooks/run.ts')).runGitHook,
  }),
  doctor: reading({
    summary: 'Look for trouble in the installation, the hooks, the skills and the plan; exit 1 on any',
    group,
    parameters: { selfCheck: toggle('Try the main commands in a temporary repository instead') },
    examples: ['aiwf doctor', 'aiwf doctor --self-check'],
    load: async () => (await import('./doctor/doctor.ts')).doctor,
  }),
};
