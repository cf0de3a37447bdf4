import { dim, type Line, type Style, span } from './line.ts';

const EIGHTHS = ' ▁▂▃▄▅▆▇█';

/** A bar of one cell for each value, top line first. The room up to each `ceiling` is shaded. */
export function bars(
  values: readonly number[],
  height: number,
  style: Style,
  ceilings: readonly number[] = [],
): Line[] {
  const scale = (height * 8) / Math.max(1, ...values, ...ceilings);
  return Array.from({ length: height }, (_, line) => {
    const floor = (height - 1 - line) * 8;
    return values.map((value, index) => {
      const filled = Math.min(8, Math.ceil(value * scale) - floor);
      if (filled > 0) return span(EIGHTHS.charAt(filled), style);
      return dim((ceilings[index] ?? 0) * scale - floor >= 4 ? '░' : floor === 0 ? '▁' : ' ');
    });
  });
}
