export const HOST_NAMES = ['claude', 'codex', 'cursor', 'gemini', 'vscode'] as const;
export type HostName = (typeof HOST_NAMES)[number];

export const actorOf = (host: HostName): string => `ai/${host}`;
