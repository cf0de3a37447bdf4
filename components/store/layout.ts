import { dim, type Line, spaces, span } from '../text/line.ts';
import { hanging } from '../text/wrap.ts';
import { columnsOf } from './columns.ts';
import type { Dialog } from './question.ts';
import { type Notice, type State, trailOf } from './state.ts';

/** Below this many columns the preview gives way. */
const ROOM_FOR_PREVIEW = 100;
/** From here on, the project's name and all the tabs fit on one line. */
const ROOM_FOR_ONE_HEADER = 120;
/** The names of all the tabs need a line of this width. */
const ROOM_FOR_TABS = 80;
/** On fewer rows, a second line of header and a screen's head give way. */
const TALL = 20;
const MOST_CHOICES_SHOWN = 10;
/** Rows kept in sight beyond the cursor. */
const MARGIN = 3;

/** How the screen is shared out. From the top: header, breadcrumb, head, body, dialog, notice, footer. */
export interface Layout {
  /** The tabs have the first line to themselves, and the project's name leads the breadcrumb. */
  hasLineOfTabs: boolean;
  hasBreadcrumb: boolean;
  headHeight: number;
  /** The rows above the body. */
  top: number;
  /** Of the body. */
  height: number;
  /** Zero for a pane that is not shown. */
  listWidth: number;
  textWidth: number;
  dialogHeight: number;
  notice: readonly Line[];
}

const MARKS = { plain: [spaces(1)], done: [span(' ✓ ', 'green')], refused: [span(' ✗ ', 'red', 'bold')] };

function noticeLines({ tone, message, hints = [] }: Notice, width: number): Line[] {
  if (tone !== 'refused') return [[...MARKS[tone], span(message), ...hints.map((hint) => dim(` · ${hint}`))]];
  const [first = '', ...more] = message.slice(0, 4000).split('\n');
  return [
    ...hanging(MARKS.refused, [span(first, 'red')], width),
    ...more.flatMap((line) => [...hanging([spaces(3)], [span(line)], width)]),
    ...hints.flatMap((hint) => [...hanging([spaces(3)], [span('Hint: ', 'cyan'), span(hint)], width)]),
  ];
}

/** A picker keeps its height while its matches come and go. */
const heightOf = ({ question: { choices, other, exactly, complete, details = [] }, field }: Dialog): number =>
  1 +
  Math.min(MOST_CHOICES_SHOWN, details.length) +
  (field ? 1 : 0) +
  (complete ? 1 : 0) +
  (choices ? Math.min(MOST_CHOICES_SHOWN, Math.max(1, choices.length + (other || exactly ? 1 : 0))) : 0);

export function layoutOf(ui: State): Layout {
  const { columns, rows } = ui.size;
  const dialog = ui.dialogs.at(-1);
  const between = Math.max(0, rows - 2);
  const notice = (ui.notice ? noticeLines(ui.notice, columns - 1) : [[]]).slice(0, Math.max(1, between - 3));
  const free = Math.max(0, between - notice.length);
  const dialogHeight = Math.min(free, dialog ? heightOf(dialog) : 0);
  const isReading = ui.sheet !== undefined || ui.zoomed;
  const hasLineOfTabs = columns >= ROOM_FOR_TABS && columns < ROOM_FOR_ONE_HEADER && rows >= TALL;
  const isDeep = ui.sheet !== undefined || trailOf(ui.trails, ui.tab).length > 1;
  const hasBreadcrumb = free > dialogHeight && (hasLineOfTabs || isDeep);
  const headHeight = !isReading && rows >= TALL && free - dialogHeight > 2 * ui.headHeight ? ui.headHeight : 0;
  const isSplit = columns >= ROOM_FOR_PREVIEW && ui.cursor >= 0 && !ui.isPreviewHidden && columnsOf(ui).length === 0;
  const listWidth = isReading ? 0 : isSplit ? Math.floor(columns * ui.split) : columns;
  return {
    hasLineOfTabs,
    hasBreadcrumb,
    headHeight,
    top: 1 + Number(hasBreadcrumb) + headHeight,
    height: free - dialogHeight - Number(hasBreadcrumb) - headHeight,
    listWidth,
    textWidth: Math.max(0, columns - listWidth - 3),
    dialogHeight,
    notice,
  };
}

/** The first row in sight: `top`, moved no further than it takes to show the cursor and a little beyond. */
export function windowTop(
  { rows, cursor, top }: { rows: readonly unknown[]; cursor: number; top: number },
  height: number,
): number {
  const margin = Math.min(MARGIN, Math.floor((height - 1) / 2));
  const showing = Math.min(Math.max(top, cursor + margin + 1 - height), cursor - margin);
  return Math.max(0, Math.min(showing, rows.length - height));
}
