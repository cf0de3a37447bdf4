import type { Screens } from '../store/navigation.ts';
import type { Screen } from '../store/ui.ts';

/** In their order, each with the verb that answers for it in a pipe, if any does. The command line reads this too. */
export const TABS = {
  status: { load: () => import('./status.ts'), plain: ['status'] },
  worktrees: { load: () => import('./worktrees.ts'), plain: ['status', { worktrees: true }] },
  stash: { load: () => import('./stash.ts'), plain: ['stash list'] },
  links: { load: () => import('./links.ts'), plain: ['link list'] },
  queue: { load: () => import('./queue.ts'), plain: ['queue', { all: true }] },
  plan: { load: () => import('./plan.ts'), plain: undefined },
  board: { load: () => import('./board.ts'), plain: undefined },
  activity: { load: () => import('./activity.ts'), plain: undefined },
} as const;

const WITHOUT_TAB = {
  reader: { load: () => import('./reader.ts') },
  criteria: { load: () => import('./criteria.ts') },
  answer: { load: () => import('./answer.ts') },
  search: { load: () => import('./search.ts') },
  welcome: { load: () => import('./welcome.ts') },
};

export type Tab = keyof typeof TABS;

export async function loadScreens(): Promise<Screens<Screen> & { all: Screen[] }> {
  const all: Record<string, Screen> = {};
  for (const [name, { load }] of Object.entries({ ...TABS, ...WITHOUT_TAB })) all[name] = (await load()).screen;
  return {
    all: Object.values(all),
    named: (name) => all[name] as Screen,
    tabs: Object.keys(TABS),
    outsideProject: 'welcome',
  };
}
