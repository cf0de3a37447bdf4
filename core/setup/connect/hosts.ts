import { guideIn } from './guide.ts';
import { jsonHook, jsonServer } from './json-parts.ts';
import { actorOf, type HostName } from './names.ts';
import type { Part } from './part.ts';
import { tomlServer } from './toml-part.ts';

/** What connects one program for coding agents to a project. */
export interface Host {
  server: Part;
  hook: Part;
  guide: Part;
}

const serving = (host: HostName): string[] => ['mcp', '--tools', 'core', '--actor', actorOf(host)];
const entry = (host: HostName, ...more: string[]): object => ({ command: 'aiwf', args: [...serving(host), ...more] });
const priming = (host: HostName): string => `aiwf prime --host ${host}`;

// biome-ignore lint/suspicious/noTemplateCurlyInString: the editors fill it in, since they may start a server anywhere
const IN_WORKSPACE = ['--root', '${workspaceFolder}'];
const NESTED = { event: 'SessionStart', isNested: true };

export const hostsIn = (root: string): Record<HostName, Host> => ({
  claude: {
    server: jsonServer('.mcp.json', 'mcpServers', entry('claude')),
    hook: jsonHook('.claude/settings.json', NESTED, priming('claude')),
    guide: guideIn(root, 'CLAUDE.md'),
  },
  codex: {
    server: tomlServer('.codex/config.toml', serving('codex')),
    hook: jsonHook('.codex/hooks.json', NESTED, priming('codex')),
    guide: guideIn(root, 'AGENTS.md'),
  },
  cursor: {
    server: jsonServer('.cursor/mcp.json', 'mcpServers', entry('cursor', ...IN_WORKSPACE)),
    hook: jsonHook('.cursor/hooks.json', { event: 'sessionStart', version: 1 }, priming('cursor')),
    guide: guideIn(root, 'AGENTS.md'),
  },
  gemini: {
    server: jsonServer('.gemini/settings.json', 'mcpServers', entry('gemini')),
    hook: jsonHook('.gemini/settings.json', NESTED, priming('gemini')),
    guide: guideIn(root, 'GEMINI.md'),
  },
  vscode: {
    server: jsonServer('.vscode/mcp.json', 'servers', { type: 'stdio', ...entry('vscode', ...IN_WORKSPACE) }),
    hook: jsonHook('.github/hooks/aiwf.json', { event: 'SessionStart' }, priming('vscode')),
    guide: guideIn(root, '.github/copilot-instructions.md'),
  },
});
