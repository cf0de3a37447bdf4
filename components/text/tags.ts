import { dim, type Line, type Span, type Style, span } from './line.ts';

const BAR_CELLS = 10;
const PRIORITY_STYLES: Record<string, Style[]> = { urgent: ['red', 'bold'], high: ['yellow'], low: ['dim'] };

export const priorityTag = (priority: string, cells = 0): Span =>
  span(priority.padEnd(cells), ...(PRIORITY_STYLES[priority] ?? []));

export function progressBar(done: number, total: number): Line {
  const filled = total > 0 ? Math.floor((done / total) * BAR_CELLS) : 0;
  return [
    span('█'.repeat(filled), 'green'),
    dim('░'.repeat(BAR_CELLS - filled)),
    span(` ${`${done}/${total}`.padStart(5)}`),
  ];
}
