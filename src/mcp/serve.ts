import { finished } from 'node:stream/promises';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import type { Context, Report } from '../../core/kernel/verbs/declaration.ts';
import { isHuman, requireActor, resolveActor } from '../../core/model/history/actor.ts';
import { invalid } from '../../core/platform/errors/aiwf-error.ts';
import type { ToolSet } from '../../core/setup/catalog/offer.ts';
import { createServer } from './server.ts';

export async function serve(
  { root, commands }: Context,
  input: { actor?: string; principal?: string; tools?: ToolSet },
): Promise<Report<undefined>> {
  const actor = requireActor(input.actor ?? 'ai/agent');
  if (isHuman(actor)) {
    throw invalid(
      `the server acts as an agent, and ${actor} is a human`,
      `Pass --actor ai/<name> --principal ${actor}`,
    );
  }
  const principal = await resolveActor(root, input.principal?.trim());
  if (!isHuman(principal)) throw invalid(`the principal must be a human, not ${principal}`, 'Write human/<name>');

  await createServer({ root, actor, principal, commands }, input.tools).connect(new StdioServerTransport());
  // The server is left open, so that calls which are under way when the input ends are still answered.
  await finished(process.stdin, { writable: false });
  return { result: undefined };
}
