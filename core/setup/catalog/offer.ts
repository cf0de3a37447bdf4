// What agents are offered over MCP, where a verb's own declaration does not settle it.

/**
 * Beside the verbs for humans and those that run commands. These run the project's validators, look into other projects
 * or the machine's logs, are for shells, or are of use only to someone who can run git.
 */
export const NOT_OFFERED =
  /^(?:contract verify|workspace .*|telemetry harvest|completion|resolve|merge-file|land|trust|work)$/;

/** Verbs that only read once this input is fixed, and what to say of that. */
export const NARROWED: Readonly<Record<string, { fixed: Readonly<Record<string, unknown>>; summary?: string }>> = {
  check: {
    fixed: { fast: true, since: undefined, commitMsg: undefined, verbose: undefined },
    summary: "Judge the plan's files, and list what is wrong with them",
  },
  doctor: { fixed: { selfCheck: false }, summary: 'Look for trouble in the installation, the hooks and the plan' },
  'render roadmap': { fixed: { write: false } },
  catalog: { fixed: { out: undefined } },
  prime: { fixed: { host: undefined } },
};

/** Who acts and where is the server's to say. The rest are for humans, or for text on a terminal. */
export const WITHHELD = [
  'actor',
  'principal',
  'root',
  'workspace',
  'force',
  'auditOnly',
  'for',
  'local',
  'format',
  'noTrunc',
];

/** Changes that overwrite and remove nothing. */
export const ONLY_ADD = ['add', 'add ac', 'stash add', 'link add', 'comment'];

/** `--tools core`: the verbs of a day's work, each with the parameters that it mostly needs. */
export const CORE: Readonly<Record<string, readonly string[]>> = {
  prime: [],
  queue: ['kind', 'parent', 'limit'],
  list: ['kind', 'status', 'parent', 'query'],
  show: ['id'],
  search: ['text', 'limit'],
  claim: ['id', 'next', 'worktree', 'parent'],
  release: ['id', 'reason'],
  claims: [],
  add: ['kind', 'title', 'body', 'epic', 'tdd', 'discoveredIn', 'relatesTo'],
  'add ac': ['milestone', 'title'],
  promote: ['id', 'status', 'phase', 'tests', 'by', 'byCommit', 'reason'],
  comment: ['id', 'text'],
  'stash add': ['text'],
};

export const TOOL_SETS = ['all', 'core'] as const;
export type ToolSet = (typeof TOOL_SETS)[number];
