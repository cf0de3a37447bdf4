import { type GitResult, tryGit } from './git.ts';

const PATIENCE_MS = 15_000;

/** With no terminal and these, nothing can ask for a password. */
const NO_PROMPTS = {
  GIT_TERMINAL_PROMPT: '0',
  GIT_ASKPASS: '',
  SSH_ASKPASS_REQUIRE: 'never',
  GCM_INTERACTIVE: 'never',
};

/** Runs `fetch` or `push` so that it runs no hook, asks nothing and ends in time. */
export const overNetwork = (root: string, args: readonly string[]): Promise<GitResult> =>
  tryGit(root, ['-c', 'core.hooksPath=/dev/null', ...args], {
    env: NO_PROMPTS,
    detached: true,
    timeoutMs: PATIENCE_MS,
  });
