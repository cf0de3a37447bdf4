import type { Project } from '../../core/model/project/project.ts';
import { type Snapshot, sketchSnapshot } from '../../core/reports/watch/snapshot.ts';
import { listing } from './listing.ts';
import type { Outcome } from './question.ts';
import type { Place, Row } from './row.ts';
import { relisting, type Selection } from './selection.ts';
import { bookmarkOf, type Page, type Slice, type State, selectedRow, type Trails, trailOf, UNREAD } from './state.ts';

export interface Navigation {
  open(place: Place): Promise<void>;
  showTab(tab: string): Promise<void>;
  back(): Outcome;
  /** Reads all that a query may ask about. */
  prepareQuery(): Promise<void>;
  /** Loads more of a long list, if the cursor is near the end of what it has. */
  extend(): Outcome;
  /** Reads the repository again, and keeps the cursor on what it was on. */
  reload(): Promise<void>;
  /** The same in two steps. The second gives false, and does nothing, if the page or the plan has changed meanwhile. */
  prepareReload(): Promise<() => boolean>;
  /** Likewise, for what a reload leaves until later since it takes a look at every worktree. */
  prepareRest(): Promise<() => boolean>;
}

/** What the store needs to know of screens. */
export interface Screens<Screen> {
  named(name: string): Screen;
  tabs: readonly string[];
  outsideProject: string;
}

export interface RowSource {
  rows(snapshot: Snapshot, place: Place): Row[] | Promise<Row[]>;
  /** The tabs that say so are drawings of one query. */
  sharesQuery?: boolean;
  /** It has one row, whose preview is all that it shows. */
  isText?: boolean;
  head?: { height: number };
}

/** More is loaded when the cursor comes this near to the end. */
const LOOK_AHEAD = 60;

const isProject = (project: Project): boolean =>
  project.repository !== undefined && (project.hasConfig || project.count('entity') > 0);

export const navigation: Slice<Navigation, Selection & { screens: Screens<RowSource> }> = (set, get) => {
  async function load(snapshot: Snapshot, wanted: Page, isAsked = Boolean(wanted.filter)) {
    const { named, outsideProject } = get().screens;
    const page = isProject(snapshot.project) ? wanted : { screen: outsideProject };
    const screen = named(page.screen);
    // A query's count is true only of the whole list.
    const place = isAsked ? { ...page, extent: Number.POSITIVE_INFINITY } : page;
    const [rows, facts] = await Promise.all([
      screen.rows(snapshot, place),
      isAsked ? snapshot.facts('with words') : screen.sharesQuery ? snapshot.facts() : { project: snapshot.project },
    ]);
    return { page, screen, rows, facts, headHeight: screen.head?.height ?? 0 };
  }

  /** The trails, with the page on show noting how it is left. */
  function leaving(): Trails {
    const ui = get();
    const { filter, folds, top, marks, screens } = ui;
    const trail = trailOf(ui.trails, ui.tab);
    const left = { filter, folds, top, marks, selected: selectedRow(ui)?.key, bookmark: bookmarkOf(ui) };
    const trails = { ...ui.trails, [ui.tab]: trail.with(-1, { ...(trail.at(-1) as Page), ...left }) };
    if (!screens.named(ui.page.screen).sharesQuery) return trails;
    for (const tab of screens.tabs.filter((name) => screens.named(name).sharesQuery))
      trails[tab] = trailOf(trails, tab).map((page) => (page.screen === tab ? { ...page, filter } : page));
    return trails;
  }

  /** Nothing changes until the rows are there, so that no frame shows a page half loaded. */
  async function show(tab: string, trails: Trails, { isReturn = false } = {}): Promise<void> {
    const { page, screen, rows, facts, headHeight } = await load(get().snapshot, trailOf(trails, tab).at(-1) as Page);
    const listed = listing(facts, rows, page);
    const bookmark = isReturn && selectedRow(listed)?.key === page.selected ? page.bookmark : undefined;
    const reader = bookmark ?? { ...UNREAD, zoomed: Boolean(screen.isText) && listed.cursor >= 0 };
    set({
      page,
      tab,
      trails,
      facts,
      headHeight,
      ...listed,
      ...reader,
      marks: page.marks ?? new Set(),
      sheet: undefined,
    });
  }

  async function relist(isAsked: boolean, snapshot = get().snapshot): Promise<() => void> {
    const { trails, tab } = get();
    const { page, rows, facts, headHeight } = await load(snapshot, trailOf(trails, tab).at(-1) as Page, isAsked);
    return () => set({ snapshot, page, headHeight, ...relisting(get(), facts, rows) });
  }

  async function prepare(next: (snapshot: Snapshot) => Promise<Snapshot>): Promise<() => boolean> {
    const { snapshot } = get();
    const following = await next(snapshot);
    const before = get();
    const isAsked = (ui: State): boolean => ui.filter !== '' || ui.dialogs.some(({ question }) => question.onChange);
    const showRows = await relist(isAsked(before), following);
    return () => {
      const ui = get();
      const isCurrent = ui.snapshot === snapshot && ui.trails === before.trails && isAsked(ui) <= isAsked(before);
      if (isCurrent) showRows();
      return isCurrent;
    };
  }

  return {
    trails: {},
    open(place) {
      const { tab: from, trails: visited, screens } = get();
      const isFirst = !visited[from];
      const trails = isFirst ? {} : leaving();
      const tab = screens.tabs.find((name) => name === place.screen) ?? from;
      const isDeeper = tab === from && !isFirst && place.filter === undefined;
      if (isDeeper) return show(tab, { ...trails, [tab]: [...trailOf(trails, tab), place] });
      const home = place.subject ? trailOf(trails, tab).slice(0, 1) : [];
      return show(tab, {
        ...trails,
        [tab]: [...home, { ...place, cameFrom: isFirst || tab === from ? undefined : from }],
      });
    },
    showTab(tab) {
      const trails = leaving();
      // Asking for the tab that is on show goes to its first page.
      return show(tab, tab === get().tab ? { ...trails, [tab]: trailOf(trails, tab).slice(0, 1) } : trails);
    },
    back() {
      const ui = get();
      if (ui.marks.size > 0) return ui.clearMarks();
      if (ui.filter) return ui.setFilter('');
      const trail = trailOf(ui.trails, ui.tab);
      const { cameFrom } = ui.page;
      if (trail.length === 1 && !cameFrom) return;
      const trails = { ...leaving(), [ui.tab]: trail.length > 1 ? trail.slice(0, -1) : undefined };
      return show(cameFrom ?? ui.tab, trails, { isReturn: true });
    },
    async prepareQuery() {
      const { allRows, snapshot } = get();
      if (allRows.at(-1)?.isMore) (await relist(true))();
      else set({ facts: await snapshot.facts('with words') });
    },
    extend() {
      const { rows, cursor, found, trails, tab } = get();
      if (!rows.at(-1)?.isMore || cursor < rows.length - LOOK_AHEAD) return;
      const trail = trailOf(trails, tab);
      set({ trails: { ...trails, [tab]: trail.with(-1, { ...(trail.at(-1) as Page), extent: found.length * 2 }) } });
      return relist(false).then((showMore) => showMore());
    },
    prepareReload: () => prepare((earlier) => sketchSnapshot(earlier.project.root, { earlier })),
    prepareRest: () => prepare(async (snapshot) => snapshot.completed?.() ?? snapshot),

    reload: async () => void (await get().prepareReload())(),
  };
};
