import { headerLine } from '../previews/header.ts';
import { columnAt, columnsOf, gridOf } from '../store/columns.ts';
import { type Layout, layoutOf, windowTop } from '../store/layout.ts';
import type { Outcome } from '../store/question.ts';
import { textLines } from '../store/reading.ts';
import { linksIn } from '../store/spots.ts';
import type { Ui } from '../store/ui.ts';
import type { Key } from '../text/decode.ts';
import { type Line, offsetOfCell, widthOf } from '../text/line.ts';
import { moveBy, showTab } from './moving.ts';
import { follow } from './reader.ts';

const ROWS_PER_NOTCH = 3;

type Point = NonNullable<Key['at']>;

function linkAt(line: Line, column: number): string | undefined {
  let end = 0;
  return line.find((part) => {
    end += widthOf([part]);
    return end > column;
  })?.link;
}

/** The place of the card under the mouse, or of the last in its column. */
function cardAt(ui: Ui, { column, row }: Point, { listWidth, height }: Layout): number {
  const { columns, width, cardHeight, cardsInSight } = gridOf(ui, listWidth, height);
  const { top = 0, start = 0, count = 0 } = columns[Math.floor(column / width)] ?? {};
  return Math.min(start + count - 1, top + Math.min(cardsInSight - 1, Math.floor(Math.max(0, row - 1) / cardHeight)));
}

function clickOnList(ui: Ui, at: Point, layout: Layout): Outcome {
  if (columnsOf(ui).length > 0) return ui.moveTo(cardAt(ui, at, layout));
  const place = windowTop(ui, layout.height) + at.row;
  const { fold, isFolded } = ui.branches[place] ?? {};
  // A heading folds at once. Any other row is selected first.
  if (fold && (place === ui.cursor || !ui.rows[place]?.preview)) ui.fold([place], !isFolded);
  else ui.moveTo(place);
}

function clickOnText(ui: Ui, { column, row }: Point, { listWidth, textWidth }: Layout): Outcome {
  const [line = []] = textLines(ui, textWidth, ui.scroll + row, ui.scroll + row + 1);
  const offset = offsetOfCell(line, column - listWidth - 2);
  const spot = linksIn(ui, line, 0).find(({ start, end }) => offset >= start && offset < end);
  if (spot) return follow(ui, spot.link);
}

/** The mouse only looks and selects: nothing that it does makes a commit. */
export function useMouse(ui: Ui, name: string, { column, row }: Point): Outcome {
  const layout = layoutOf(ui);
  const at = { column, row: row - layout.top };
  const isInBody = at.row >= 0 && at.row < layout.height;
  const isOnList = column < layout.listWidth;
  if (name !== 'Click') {
    const by = name === 'WheelUp' ? -1 : 1;
    if (!isOnList) return ui.scrollBy(by * ROWS_PER_NOTCH);
    if (ui.dialogs.length > 0) return ui.highlight(by);
    if (columnsOf(ui).length === 0) return moveBy(ui, by * ROWS_PER_NOTCH);
    const card = cardAt(ui, at, layout);
    return columnAt(ui, card) === columnAt(ui, ui.cursor) ? ui.move(by) : ui.moveTo(card);
  }
  if (ui.dialogs.length > 0) return;
  if (isInBody) return isOnList ? clickOnList(ui, at, layout) : clickOnText(ui, at, layout);
  const tab = row === 0 && linkAt(headerLine(ui, layout), column);
  if (tab) return showTab(ui, tab);
}
