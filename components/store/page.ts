import type { Project } from '../../core/model/project/project.ts';
import type { Place, Tab } from './row.ts';
import type { Ui } from './state.ts';

/** A place, and how it was left. */
export interface Page extends Place {
  filter?: string;
  top?: number;
  /** The tab that going back returns to. */
  cameFrom?: Tab;
}

/** For each tab, the pages that lead to the one on show. A tab that was never opened has none. */
export type Trails = Partial<Record<Tab, readonly Page[]>>;

const isProject = ({ repository, hasConfig, entities }: Project): boolean =>
  repository !== undefined && (hasConfig || entities.length > 0);

export const trailOf = (trails: Trails, tab: Tab): readonly Page[] => trails[tab] ?? [{ screen: tab }];

export const currentPage = ({ snapshot, trails, tab }: Pick<Ui, 'snapshot' | 'tab' | 'trails'>): Page =>
  (isProject(snapshot.project) && trailOf(trails, tab).at(-1)) || { screen: 'welcome' };
