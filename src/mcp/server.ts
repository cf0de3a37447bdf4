import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import {
  CallToolRequestSchema,
  type CallToolResult,
  ErrorCode,
  ListToolsRequestSchema,
  McpError,
} from '@modelcontextprotocol/sdk/types.js';
import { execute } from '../../core/dispatch.ts';
import type { AnyVerb, Call } from '../../core/kernel/verbs/declaration.ts';
import { envelopeOf, errorEnvelope } from '../../core/kernel/verbs/envelope.ts';
import { readInput } from '../../core/kernel/verbs/input.ts';
import { AiwfError, asAiwfError } from '../../core/platform/errors/aiwf-error.ts';
import { hintsFor } from '../../core/platform/errors/hints.ts';
import { VERSION } from '../../core/platform/version.ts';
import type { ToolSet } from '../../core/setup/catalog/offer.ts';
import { inputOf, inputSchemaOf } from '../../core/setup/catalog/tool-input.ts';
import { withArguments } from '../../core/setup/catalog/tool-words.ts';
import { type Tool, toolsOf } from '../../core/setup/catalog/tools.ts';
import { VERBS, type VerbName } from '../../core/verbs.ts';
import { bounded } from './bounds.ts';
import { createSeats } from './seats.ts';

/** What is settled when the server starts, and what no call can change. */
type Session = Required<Pick<Call, 'root' | 'actor' | 'principal'>> & Pick<Call, 'commands'>;

const instructionsFor = ({ actor, principal }: Session): string =>
  `This project's plan: epics, milestones, decisions, gaps and ideas. Start with aiwf_prime, and take an item with aiwf_claim before you work on it. ` +
  `You act as ${actor} for ${principal}, and each change is one git commit. You may always read, and note an idea with aiwf_stash_add. ` +
  `Any other change needs a scope, which a human opens with \`aiwf authorize <id> --to ${actor}\`.`;

function requireTool(tools: Tool[], name: string): Tool {
  const tool = tools.find((candidate) => candidate.name === name);
  if (tool) return tool;
  const message = `no tool is named ${name}`;
  const among = tools.map((candidate) => candidate.name);
  const hints = hintsFor(new AiwfError('USER.INPUT.UNKNOWN_COMMAND', message, { nearest: { given: name, among } }));
  throw new McpError(ErrorCode.InvalidParams, message, { hints });
}

const answer = (text: string, isError: boolean): CallToolResult => ({
  content: [{ type: 'text', text }],
  structuredContent: JSON.parse(text),
  isError,
});

function failure(tool: Tool, cause: unknown): CallToolResult {
  const error = asAiwfError(cause);
  const envelope = errorEnvelope(
    error,
    hintsFor(error).map((hint) => withArguments(hint, tool.parameters)),
  );
  if (envelope.error) envelope.error.message = withArguments(error.message, tool.parameters);
  return answer(bounded(envelope, { isRepeatable: false }), true);
}

/** Each call loads the project afresh, as a command would, and so sees what others have changed. */
export function createServer(session: Session, set: ToolSet = 'all'): Server {
  const tools = toolsOf(VERBS, set);
  const seats = createSeats(session.root);
  const server = new Server(
    { name: 'aiwf', version: VERSION },
    { capabilities: { tools: {} }, instructions: instructionsFor(session) },
  );

  async function call(tool: Tool, given: Record<string, unknown>, signal: AbortSignal): Promise<CallToolResult> {
    const verb: AnyVerb = VERBS[tool.verb as VerbName];
    const raw = inputOf(tool, given);
    const root = seats.rootFor(raw);
    const context = { ...session, root, cwd: root, signal };
    // Input is read by the tool's parameters and not the verb's, so no argument is ever taken for the name of a file.
    const { dryRun, more, ...input } = await readInput({ ...verb, parameters: tool.parameters }, raw, context);
    const report = await execute(tool.verb, verb, { ...input, ...tool.fixed }, { ...context, dryRun: dryRun === true });
    if (!dryRun) await seats.follow(tool.verb, report.result);
    const paging = { more: more as string | undefined, isRepeatable: tool.readOnly };
    // Exit status 1 stands for findings, which are an answer.
    return answer(bounded(envelopeOf(report), paging), (report.exit ?? 0) > 1);
  }

  server.setRequestHandler(ListToolsRequestSchema, () => ({
    tools: tools.map((tool) => ({
      name: tool.name,
      description: tool.description,
      inputSchema: inputSchemaOf(tool),
      annotations: {
        readOnlyHint: tool.readOnly,
        destructiveHint: tool.readOnly ? undefined : tool.destructive,
        openWorldHint: false,
      },
    })),
  }));

  server.setRequestHandler(CallToolRequestSchema, ({ params }, { signal }) => {
    const tool = requireTool(tools, params.name);
    return call(tool, params.arguments ?? {}, signal).catch((cause) => failure(tool, cause));
  });
  return server;
}
