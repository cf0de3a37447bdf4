import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { CallToolRequestSchema, type CallToolResult, ListToolsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { execute } from '../../core/dispatch.ts';
import type { AnyVerb, Call, Report } from '../../core/kernel/verbs/declaration.ts';
import { type Envelope, envelopeOf, errorEnvelope } from '../../core/kernel/verbs/envelope.ts';
import { readInput } from '../../core/kernel/verbs/input.ts';
import { AiwfError, asAiwfError } from '../../core/platform/errors/aiwf-error.ts';
import { hintsFor } from '../../core/platform/errors/hints.ts';
import { VERSION } from '../../core/platform/version.ts';
import { inputOf, inputSchemaOf } from '../../core/setup/catalog/tool-input.ts';
import { type Tool, toolsOf } from '../../core/setup/catalog/tools.ts';
import { VERBS, type VerbName } from '../../core/verbs.ts';

/** What is settled when the server starts, and what no call can change. */
type Session = Required<Pick<Call, 'root' | 'actor' | 'principal'>> & Pick<Call, 'commands'>;

const instructionsFor = ({ actor, principal }: Session): string =>
  `This project's plan: epics, milestones, decisions, gaps and ideas. Start with aiwf_status or aiwf_queue. ` +
  `You act as ${actor} for ${principal}, and each change is one git commit. You may always read, and note an idea with aiwf_stash_add. ` +
  `Any other change needs a scope, which a human opens with \`aiwf authorize <id> --to ${actor}\`.`;

function requireTool(tools: Tool[], name: string): Tool {
  const tool = tools.find((candidate) => candidate.name === name);
  if (tool) return tool;
  throw new AiwfError('USER.INPUT.UNKNOWN_COMMAND', `no tool is named ${name}`, {
    nearest: { given: name, among: tools.map((candidate) => candidate.name) },
  });
}

async function call(tool: Tool, given: Record<string, unknown>, context: Call): Promise<Report<unknown>> {
  const verb: AnyVerb = VERBS[tool.verb as VerbName];
  // Input is read by the tool's parameters and not the verb's, so no argument is ever taken for the name of a file.
  const { dryRun, ...input } = await readInput({ ...verb, parameters: tool.parameters }, inputOf(tool, given), context);
  return execute(tool.verb, verb, { ...input, ...tool.fixed }, { ...context, dryRun: dryRun === true });
}

function answer(envelope: Envelope, isError: boolean): CallToolResult {
  const text = JSON.stringify(envelope);
  return { content: [{ type: 'text', text }], structuredContent: JSON.parse(text), isError };
}

/** Each call loads the project afresh, as a command would, and so sees what others have changed. */
export function createServer(session: Session): Server {
  const tools = toolsOf(VERBS);
  const server = new Server(
    { name: 'aiwf', version: VERSION },
    { capabilities: { tools: {} }, instructions: instructionsFor(session) },
  );

  server.setRequestHandler(ListToolsRequestSchema, () => ({
    tools: tools.map((tool) => ({
      name: tool.name,
      description: tool.description,
      inputSchema: inputSchemaOf(tool),
      annotations: { readOnlyHint: tool.readOnly, openWorldHint: false },
    })),
  }));

  server.setRequestHandler(CallToolRequestSchema, async ({ params }, { signal }) => {
    try {
      const context = { ...session, cwd: session.root, signal };
      const report = await call(requireTool(tools, params.name), params.arguments ?? {}, context);
      // Exit status 1 stands for findings, which are an answer.
      return answer(envelopeOf(report), (report.exit ?? 0) > 1);
    } catch (cause) {
      const error = asAiwfError(cause);
      return answer(errorEnvelope(error, hintsFor(error)), true);
    }
  });
  return server;
}
