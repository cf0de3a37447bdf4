import { acting } from '../../core/kernel/verbs/define.ts';
import { TOOL_SETS } from '../../core/setup/catalog/offer.ts';

export const mcpCommands = {
  mcp: acting({
    summary: 'Serve the verbs to an agent as MCP tools, on standard input and output',
    description:
      'The agent can read the plan and stash ideas. It changes entities only inside a scope that a human opened with `aiwf authorize`.',
    group: 'Automate',
    formats: ['text'],
    parameters: {
      actor: { value: 'ai/name', help: 'The agent that every change is recorded under; by default ai/agent' },
      principal: { value: 'human/name', help: "The human who answers for it; by default from git's user.email" },
      tools: { choices: TOOL_SETS, help: "With core, only those of a day's work, which take little of the context" },
    },
    examples: ['aiwf mcp --actor ai/builder --principal human/dev', 'aiwf mcp --tools core'],
    load: async () => (await import('./serve.ts')).serve,
  }),
};
