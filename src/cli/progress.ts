import type { Progress } from '../../core/kernel/verbs/declaration.ts';
import { printable } from '../../core/platform/text/printable.ts';
import type { Console, Output } from './console.ts';

const BAR_CELLS = 24;
const ERASE_LINE = '\r\x1b[K';
const REDRAW_MS = 50;

/** Shows a verb's progress. A bar is drawn only on a terminal; a line to keep is printed anywhere. */
export function progressOn(output: Output, env: Console['env']): { show(progress: Progress): void; clear(): void } {
  let drawnAt: number | undefined;
  const clear = (): void => {
    if (drawnAt !== undefined) output.write(ERASE_LINE);
    drawnAt = undefined;
  };
  const show = ({ label, done, total }: Progress): void => {
    if (done === undefined || !total) {
      clear();
      output.write(`${printable(label)}\n`);
    } else if (output.isTTY && env.TERM !== 'dumb' && (done === total || Date.now() - (drawnAt ?? 0) >= REDRAW_MS)) {
      const bar = '█'.repeat(Math.floor((BAR_CELLS * done) / total)).padEnd(BAR_CELLS, '░');
      output.write(ERASE_LINE + `${bar} ${done}/${total} ${printable(label)}`.slice(0, (output.columns ?? 80) - 1));
      drawnAt = Date.now();
    }
  };
  return { show, clear };
}
