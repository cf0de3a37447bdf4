export const HOOKS = ['pre-push', 'pre-commit', 'post-commit'] as const;
export type Hook = (typeof HOOKS)[number];
