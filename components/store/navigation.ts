import type { Project } from '../../core/model/project/project.ts';
import { loadSnapshot, type Snapshot } from '../../core/reports/watch/snapshot.ts';
import type { Outcome } from './question.ts';
import type { Place, Row } from './row.ts';
import { listing, relisting, type Selection } from './selection.ts';
import { type Page, type Slice, selectedRow, type Trails, trailOf } from './state.ts';

export interface Navigation {
  open(place: Place): Promise<void>;
  showTab(tab: string): Promise<void>;
  back(): Outcome;
  /** Reads the repository again, and keeps the cursor on what it was on. */
  reload(): Promise<void>;
  /** The same in two steps. The second gives false, and does nothing, if the page or the plan has changed meanwhile. */
  prepareReload(): Promise<() => boolean>;
}

/** What the store needs to know of screens. */
export interface Screens<Screen> {
  named(name: string): Screen;
  tabs: readonly string[];
  outsideProject: string;
}

export interface RowSource {
  rows(snapshot: Snapshot, place: Place): Row[] | Promise<Row[]>;
}

const isProject = ({ repository, hasConfig, entities }: Project): boolean =>
  repository !== undefined && (hasConfig || entities.length > 0);

export const navigation: Slice<Navigation, Selection & { screens: Screens<RowSource> }> = (set, get) => {
  async function pageIn(snapshot: Snapshot, trail: readonly Page[]): Promise<{ page: Page; rows: Row[] }> {
    const { named, outsideProject } = get().screens;
    const page = (isProject(snapshot.project) && trail.at(-1)) || { screen: outsideProject };
    return { page, rows: await named(page.screen).rows(snapshot, page) };
  }

  /** The trails, with the page on show noting where its cursor is. */
  function leaving(): Trails {
    const ui = get();
    const trail = trailOf(ui.trails, ui.tab);
    const page = { ...(trail.at(-1) as Page), filter: ui.filter, top: ui.top, selected: selectedRow(ui)?.key };
    return { ...ui.trails, [ui.tab]: trail.with(-1, page) };
  }

  /** Nothing changes until the rows are there, so that no frame shows a page half loaded. */
  async function show(tab: string, trails: Trails): Promise<void> {
    const { page, rows } = await pageIn(get().snapshot, trailOf(trails, tab));
    set({ page, tab, trails, ...listing(rows, page), marks: new Set(), zoomed: false, scroll: 0 });
  }

  return {
    trails: {},
    open(place) {
      const { tab: from, trails: visited } = get();
      const trails = leaving();
      const tab = get().screens.tabs.find((name) => name === place.screen) ?? from;
      const isFirst = !visited[from];
      if (tab === from && !isFirst) return show(tab, { ...trails, [tab]: [...trailOf(trails, tab), place] });
      const home = place.subject ? trailOf(trails, tab).slice(0, 1) : [];
      return show(tab, { ...trails, [tab]: [...home, { ...place, cameFrom: isFirst ? undefined : from }] });
    },
    showTab(tab) {
      const trails = leaving();
      // Asking for the tab that is on show goes to its first page.
      return show(tab, tab === get().tab ? { ...trails, [tab]: trailOf(trails, tab).slice(0, 1) } : trails);
    },
    back() {
      const ui = get();
      if (ui.filter) return ui.setFilter('');
      if (ui.marks.size > 0) return ui.clearMarks();
      const trail = trailOf(ui.trails, ui.tab);
      const { cameFrom } = ui.page;
      if (trail.length === 1 && !cameFrom) return;
      return show(cameFrom ?? ui.tab, { ...ui.trails, [ui.tab]: trail.length > 1 ? trail.slice(0, -1) : undefined });
    },
    async prepareReload() {
      const before = get();
      const { root, repository } = before.snapshot.project;
      const snapshot = await loadSnapshot(root, repository);
      const { page, rows } = await pageIn(snapshot, trailOf(before.trails, before.tab));
      return () => {
        const ui = get();
        const isCurrent = ui.snapshot === before.snapshot && ui.trails === before.trails;
        if (isCurrent) set({ snapshot, page, ...relisting(ui, rows) });
        return isCurrent;
      };
    },
    reload: async () => void (await get().prepareReload())(),
  };
};
