import type { ResultOf } from '../../../core/verbs.ts';
import { lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer } from '../view.ts';

export const classesText: Renderer<ResultOf<'classify'>> = ({ result: { files } }, view) => {
  if (files.length === 0) return 'No markdown files here.\n';
  const rows = files.map((file) => [file.path, file.class, file.confidence.toFixed(2), file.signals.join(', ')]);
  return lines(table(view, rows, { header: ['FILE', 'CLASS', 'CONFIDENCE', 'SIGNALS'], shrink: 3 }));
};
