import { acting } from '../../core/kernel/verbs/define.ts';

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
    },
    examples: ['aiwf mcp --actor ai/builder --principal human/dev'],
    load: async () => (await import('./serve.ts')).serve,
  }),
};
