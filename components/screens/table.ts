import type { Screen, ScreenName } from '../store/row.ts';
import { criteriaScreen } from './criteria.ts';
import { linksScreen } from './links.ts';
import { queueScreen } from './queue.ts';
import { searchScreen } from './search.ts';
import { stashScreen } from './stash.ts';
import { statusScreen } from './status.ts';
import { welcomeScreen } from './welcome.ts';
import { worktreesScreen } from './worktrees.ts';

export const SCREENS: Record<ScreenName, Screen> = {
  status: statusScreen,
  criteria: criteriaScreen,
  worktrees: worktreesScreen,
  stash: stashScreen,
  links: linksScreen,
  queue: queueScreen,
  search: searchScreen,
  welcome: welcomeScreen,
};
