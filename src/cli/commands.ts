import type { AnyVerb } from '../../core/kernel/verbs/declaration.ts';
import { VERBS } from '../../core/verbs.ts';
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
