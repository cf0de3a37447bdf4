import type { Completion } from './declaration.ts';

// Parameters that many verbs share.

/** A required argument that names something. */
export const naming = (complete: Completion, help: string) =>
  ({ positional: true, required: true, complete, help }) as const;

/** The same argument, taking more ids after the first. */
export const several = <const P extends { help: string }>(parameter: P) =>
  ({ ...parameter, several: true, help: `${parameter.help}; or several, for one commit` }) as const;

export const toggle = (help: string) => ({ type: 'switch', help }) as const;

export const ENTITY = naming('entity', 'An entity, such as G-0012');
export const TARGET = naming('target', 'An entity, or a criterion such as M-0007/AC-2');
export const REASON = { help: 'Why; it becomes the body of the commit' } as const;
export const LIMIT = { type: 'count', help: 'Show at most this many' } as const;
export const NO_TRUNC = toggle('Never shorten titles to fit the terminal');
export const APPLY = toggle('Make the commit');
export const EVERYWHERE = toggle('Include what is newer in other worktrees and on unmerged branches');
