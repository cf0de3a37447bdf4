import type { Target } from '../../core/model/project/lookup.ts';
import type { Project } from '../../core/model/project/project.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import type { Line } from '../text/line.ts';
import type { Commands } from './commands.ts';
import type { Dialogs } from './dialogs.ts';
import type { Input, Keyboard } from './input.ts';
import type { Listing } from './listing.ts';
import type { Navigation, RowSource, Screens } from './navigation.ts';
import type { Notices } from './notices.ts';
import type { Outcome } from './question.ts';
import type { Reading } from './reading.ts';
import type { Place } from './row.ts';
import type { Selection } from './selection.ts';
import type { State } from './state.ts';

type Actions = Notices & Selection & Reading & Navigation & Input & Dialogs & Commands & Keyboard;

/** Everything on screen, and every action. */
export interface Ui extends State, Actions {
  screens: Screens<Screen>;
  /** The keys that the user has given to actions, by name. */
  keymap: ReadonlyMap<string, readonly string[]>;
}

/** What a flow needs: the plan and the selection, to ask and to run a verb, and whatever more it names. */
export type Asking<More extends keyof Ui = never> = Pick<Ui, 'snapshot' | keyof Listing | 'ask' | 'run' | More>;

/** What keys do. Dispatch, the footer, the help screen and the key reference all read these. */
export interface Binding {
  keys: readonly string[];
  help: string;
  /** A word for the footer. Without one, only the help screen lists it. */
  label?: string;
  /** What the settings call it, if not its label. */
  name?: string;
  /** When it goes to the front of the footer. */
  leads?(ui: Ui): boolean;
  /** Where it does not apply, a later binding of the same key gets its turn. */
  applies?(ui: Ui): boolean;
  run(ui: Ui, key: string): Outcome;
}

export interface Screen extends RowSource {
  title: string;
  keys: readonly Binding[];
  /** What belongs here and which key adds it, for when no row can be selected. */
  empty: readonly string[];
  /** What is drawn above the list, where there is room. */
  head?: { height: number; lines(ui: Ui, width: number): Line[] };
  /** The number beside its tab. */
  count?(project: Project): number;
  /** In the breadcrumb, in place of the subject. */
  crumb?(subject: string): string;
  /** Whether it shows something that no watch sees, so that coming to it reads the repository again. */
  rereads?: boolean;
  /** Where to start for an id on the command line, if not on the row of that id. */
  placeOf?(snapshot: Snapshot, target: Target): Place | Promise<Place>;
}
