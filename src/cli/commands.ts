import type { AnyVerb } from '../../core/verbs/declaration.ts';
import { VERBS } from '../../core/verbs/table.ts';
import { completionCommands } from '../completion/commands.ts';
import { mcpCommands } from '../mcp/commands.ts';
import { tuiCommands } from '../tui/commands.ts';

/** The kernel's verbs, and the commands that only the program has. */
export const COMMANDS: Readonly<Record<string, AnyVerb>> = {
  ...tuiCommands,
  ...VERBS,
  ...mcpCommands,
  ...completionCommands,
};
