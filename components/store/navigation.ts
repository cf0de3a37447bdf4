import { loadSnapshot, type Snapshot } from '../../core/reports/watch/snapshot.ts';
import { selectedRow } from '../keys/binding.ts';
import { SCREENS } from '../screens/table.ts';
import { currentPage, type Page, type Trails, trailOf } from './page.ts';
import { type Place, TABS, type Tab } from './row.ts';
import { listing, relisting } from './selection.ts';
import type { Outcome, Slice } from './state.ts';

export interface Navigation {
  snapshot: Snapshot;
  tab: Tab;
  trails: Trails;
  open(place: Place): Promise<void>;
  showTab(tab: Tab): Promise<void>;
  back(): Outcome;
  /** Reads the repository again, and keeps the cursor on what it was on. */
  reload(): Promise<void>;
  /** The same in two steps. The second gives false, and does nothing, if the page or the plan has changed meanwhile. */
  prepareReload(): Promise<() => boolean>;
}

export const navigation =
  (first: Snapshot): Slice<Navigation> =>
  (set, get) => {
    /** The trails, with the page on show noting where its cursor is. */
    function leaving(): Trails {
      const ui = get();
      const trail = trailOf(ui.trails, ui.tab);
      const page = { ...(trail.at(-1) as Page), filter: ui.filter, top: ui.top, selected: selectedRow(ui)?.key };
      return { ...ui.trails, [ui.tab]: trail.with(-1, page) };
    }

    /** Nothing changes until the rows are there, so that no frame shows a page half loaded. */
    async function show(tab: Tab, trails: Trails): Promise<void> {
      const { snapshot } = get();
      const page = currentPage({ snapshot, tab, trails });
      const rows = await SCREENS[page.screen].rows(snapshot, page);
      set({ tab, trails, ...listing(rows, page), marks: new Set(), zoomed: false, scroll: 0 });
    }

    return {
      snapshot: first,
      tab: 'status',
      trails: {},
      open(place) {
        const { tab: from, trails: visited } = get();
        const trails = leaving();
        const tab = TABS.find((name) => name === place.screen) ?? from;
        const isFirst = !visited[from];
        if (tab === from && !isFirst) return show(tab, { ...trails, [tab]: [...trailOf(trails, tab), place] });
        const home = place.subject ? trailOf(trails, tab).slice(0, 1) : [];
        return show(tab, { ...trails, [tab]: [...home, { ...place, cameFrom: isFirst ? undefined : from }] });
      },
      async showTab(tab) {
        const trails = leaving();
        // Asking for the tab that is on show goes to its first page.
        await show(tab, tab === get().tab ? { ...trails, [tab]: trailOf(trails, tab).slice(0, 1) } : trails);
        // No watch sees the source files that make a worktree dirty.
        if (tab === 'worktrees') get().reloadWhenIdle();
      },
      back() {
        const ui = get();
        if (ui.filter) return ui.setFilter('');
        if (ui.marks.size > 0) return ui.clearMarks();
        const trail = trailOf(ui.trails, ui.tab);
        const { cameFrom } = currentPage(ui);
        if (trail.length === 1 && !cameFrom) return;
        return show(cameFrom ?? ui.tab, { ...ui.trails, [ui.tab]: trail.length > 1 ? trail.slice(0, -1) : undefined });
      },
      async prepareReload() {
        const before = get();
        const { root, repository } = before.snapshot.project;
        const snapshot = await loadSnapshot(root, repository);
        const page = currentPage({ ...before, snapshot });
        const rows = await SCREENS[page.screen].rows(snapshot, page);
        return () => {
          const ui = get();
          const isCurrent = ui.snapshot === before.snapshot && ui.trails === before.trails;
          if (isCurrent) set({ snapshot, ...relisting(ui, rows) });
          return isCurrent;
        };
      },
      reload: async () => void (await get().prepareReload())(),
    };
  };
