import type { Progress } from '../../core/kernel/verbs/declaration.ts';
import { printable } from '../../core/platform/text/printable.ts';
import { truncate } from '../../core/platform/text/width.ts';
import type { Console, Output } from './console.ts';

const BAR_CELLS = 24;
const REDRAW_MS = 50;

const bar = (label: string, done: number, total: number): string =>
  `${'█'.repeat(Math.floor((BAR_CELLS * done) / total)).padEnd(BAR_CELLS, '░')} ${done}/${total} ${label}`;

/** Shows a verb's progress. A bar or live lines are drawn only on a terminal; a line to keep is printed anywhere. */
export function progressOn(output: Output, env: Console['env']): { show(progress: Progress): void; clear(): void } {
  let [drawn, drawnAt]: [readonly string[], number] = [[], 0];

  function redraw(lines: readonly string[], kept = ''): void {
    const erased = drawn.length > 0 ? `\r${'\x1b[A'.repeat(drawn.length - 1)}\x1b[J` : '';
    const text = erased + kept + lines.map((line) => truncate(printable(line), (output.columns || 80) - 1)).join('\n');
    if (text) output.write(text);
    drawn = lines;
  }

  function show({ label, done, total, live }: Progress): void {
    const passing = live ?? (done !== undefined && total ? [bar(label, done, total)] : undefined);
    if (!passing) redraw(drawn.length > 1 ? drawn : [], `${printable(label)}\n`);
    else if (output.isTTY && env.TERM !== 'dumb' && (done === total || Date.now() - drawnAt >= REDRAW_MS)) {
      redraw(passing);
      drawnAt = Date.now();
    }
  }

  return { show, clear: () => redraw([]) };
}
