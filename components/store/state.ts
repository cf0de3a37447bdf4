import type { Context, Report } from '../../core/kernel/verbs/declaration.ts';
import type { RawInput } from '../../core/kernel/verbs/input.ts';
import type { QueryFacts } from '../../core/model/query/facts.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import type { VerbName } from '../../core/verbs.ts';
import type { Listing, Viewing } from './listing.ts';
import type { Dialog } from './question.ts';
import type { Document, FilePlace, Place, Row } from './row.ts';

/** What the UI needs from the program around it. */
export interface Host {
  /** For the verbs. */
  context: Context;
  editFile(file: FilePlace): Promise<void>;
  editText(text: string): Promise<string>;
  copy(text: string): void;
  /** A verb's input from the words that follow its name, as the command line reads them. */
  parse(name: VerbName, words: readonly string[]): Record<string, string[] | boolean>;
  /** A verb's answer as the command line would print it. */
  describe(name: VerbName, report: Report<unknown>, input: RawInput): Promise<string>;
  /** A shell in a folder, until it is left. */
  shell(folder: string): Promise<void>;
  /** What was run from the palette, newest first. */
  pastCommands: { read(): string[]; add(line: string): void };
  suspend(): void;
  quit(): void;
}

export interface Size {
  columns: number;
  rows: number;
}

export interface Notice {
  tone: 'plain' | 'done' | 'refused';
  message: string;
  hints?: readonly string[];
}

/** A stretch of one line of a text: a word that was sought, or an id or link that Enter would follow. */
export interface Spot {
  line: number;
  start: number;
  end: number;
  link?: string;
}

/** Where the reader is. */
export interface Bookmark {
  /** Whether the preview has the whole screen. */
  zoomed: boolean;
  /** Of the sheet if there is one, else of the preview. */
  scroll: number;
  sought?: string;
  spot?: Spot;
}

export const UNREAD: Bookmark = { zoomed: false, scroll: 0, sought: undefined, spot: undefined };

/** A place, and how it was left. */
export interface Page extends Place, Partial<Viewing> {
  marks?: ReadonlySet<string>;
  bookmark?: Bookmark;
  /** The tab that going back returns to. */
  cameFrom?: string;
}

/** For each tab, the pages that lead to the one on show. A tab that was never opened has none. */
export type Trails = Partial<Record<string, readonly Page[]>>;

/** Everything on screen. */
export interface State extends Listing, Bookmark {
  host: Host;
  size: Size;
  snapshot: Snapshot;
  /** Until a query is asked, only the project. */
  facts: QueryFacts;
  /** How many lines the screen draws above its list. */
  headHeight: number;
  page: Page;
  tab: string;
  trails: Trails;
  marks: ReadonlySet<string>;
  /** A text in place of the list: the help, or a command's answer. */
  sheet?: { title: string; lines: Document };
  /** The list's share of the width, where the preview is beside it. */
  split: number;
  isPreviewHidden: boolean;
  /** The questions of one task so far. The last is open, and Esc returns to the one before. */
  dialogs: readonly Dialog[];
  notice?: Notice;
  details?: { row: Row; lines: Document };
}

/** Some of the store's actions, which may call those that they need. */
export type Slice<Part, Needs = unknown> = (
  set: (change: Partial<State & Part>) => void,
  get: () => State & Part & Needs,
) => Part & Partial<State>;

export const selectedRow = ({ rows, cursor }: Pick<State, 'rows' | 'cursor'>): Row | undefined => rows[cursor];

export const trailOf = (trails: Trails, tab: string): readonly Page[] => trails[tab] ?? [{ screen: tab }];

export const bookmarkOf = ({ zoomed, scroll, sought, spot }: Bookmark): Bookmark => ({ zoomed, scroll, sought, spot });
