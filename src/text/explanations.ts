import type { Explanation } from '../../core/reports/explain.ts';
import { lines } from './style.ts';
import { table } from './table.ts';
import type { Renderer } from './view.ts';

export const explanationsText: Renderer<{ errors: Explanation[] }> = ({ result }, view) =>
  lines(
    table(
      view,
      result.errors.map(({ code, exit, meaning }) => [code, String(exit), meaning]),
      { header: ['CODE', 'EXIT', 'MEANING'] },
    ),
  );
