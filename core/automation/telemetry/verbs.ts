import { committing, reading } from '../../kernel/verbs/define.ts';
import { NO_TRUNC } from '../../kernel/verbs/parameters.ts';

const group = 'Automate';

export const telemetryVerbs = {
  'telemetry harvest': committing({
    summary: "Record what coding agents used in this repository, from this machine's logs",
    description:
      'It reads the logs of Claude Code, Codex and Copilot CLI, and commits counts and names only: never a prompt, an answer or a path.',
    group,
    parameters: {},
    examples: ['aiwf telemetry harvest', 'aiwf telemetry harvest --dry-run'],
    agents: 'unscoped',
    load: async () => (await import('./harvest.ts')).harvest,
  }),
  'telemetry report': reading({
    summary: 'Add up the tokens that were recorded',
    group,
    parameters: {
      by: { choices: ['item', 'epic', 'branch', 'model', 'tool', 'day'], help: 'What a row is; by default an item' },
      noTrunc: NO_TRUNC,
    },
    examples: ['aiwf telemetry report', 'aiwf telemetry report --by model'],
    load: async () => (await import('./report.ts')).usageReport,
  }),
};
