import { DAY } from '../../core/platform/text/age.ts';
import { dim, type Line, type Span, type Style, span } from './line.ts';

const BAR_CELLS = 10;
const PRIORITY_STYLES: Record<string, Style[]> = { urgent: ['red', 'bold'], high: ['yellow'], low: ['dim'] };

export const priorityTag = (priority: string, cells = 0): Span =>
  span(priority.padEnd(cells), ...(PRIORITY_STYLES[priority] ?? []));

/** Two tags, so that the bar can give way before the count does. */
export function progressTags(done: number, total: number): Line[] {
  const filled = total > 0 ? Math.floor((done / total) * BAR_CELLS) : 0;
  return [
    [span('█'.repeat(filled), 'green'), dim('░'.repeat(BAR_CELLS - filled))],
    [span(`${done}/${total}`.padStart(4))],
  ];
}

const AGES: [unit: string, days: number][] = [
  ['y', 365],
  ['w', 7],
  ['d', 1],
  ['h', 1 / 24],
  ['m', 1 / 24 / 60],
];

/** In three cells at most: `5m`, `3d`, `40w`. */
export function shortAge(time: number | undefined): string {
  if (time === undefined) return '';
  const days = (Date.now() - time) / DAY;
  const [unit, length] = AGES.find(([, each]) => days >= each) ?? [];
  return length ? `${Math.floor(days / length)}${unit}` : 'now';
}
