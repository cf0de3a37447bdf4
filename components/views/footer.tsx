import type { ReactNode } from 'react';
import { bindingFor } from '../keys/binding.ts';
import { bindingsOf } from '../keys/table.ts';
import type { Binding, Ui } from '../store/ui.ts';
import { dim, dotted, type Line, spaces, span, spread, widthOf } from '../text/line.ts';
import { Lines } from './lines.tsx';

/** However narrow the screen, the last two keys stay: help and quit. */
const ALWAYS_SHOWN = 2;
const LONG_LIST = 50;

const hintFor = ({ keys, label }: Binding): Line => [
  span(`  ${keys.length === 2 && keys.every((key) => key.length === 1) ? keys.join('/') : keys[0]}`, 'cyan', 'bold'),
  span(` ${label}`),
];

/** The keys that would do something now. */
function keysLine(ui: Ui, width: number): Line {
  const bindings = bindingsOf(ui);
  const hints = bindings
    .filter((binding) => binding.label && bindingFor(bindings, binding.keys[0] ?? '', ui) === binding)
    .map(hintFor);
  while (hints.length > ALWAYS_SHOWN && widthOf(hints.flat()) > width) hints.splice(-ALWAYS_SHOWN - 1, 1);
  return hints.flat();
}

function stateLine({ busy, progress, filter, marks, dialogs, sheet, zoomed, rows, cursor }: Ui, width: number): Line {
  if (busy)
    return [
      span(` ${progress?.label ?? 'Working'}…`, 'yellow'),
      dim(progress?.total ? ` ${progress.done}/${progress.total}` : ''),
    ];
  if (dialogs.length > 0 || sheet || zoomed) return [];
  const states = dotted(
    filter && span(`filter: ${filter}`, 'yellow'),
    marks.size > 0 && span(`${marks.size} marked`, 'magenta'),
  );
  const advice = states.length > 0 ? [dim(' · Esc clears')] : [];
  const share = rows.length > LONG_LIST ? [dim(`${Math.round(((cursor + 1) / rows.length) * 100)}% `)] : [];
  return spread([spaces(1), ...states, ...advice], share, width);
}

export function Footer({ ui, notice, width }: { ui: Ui; notice: readonly Line[]; width: number }): ReactNode {
  return <Lines lines={[...(ui.notice ? notice : [stateLine(ui, width)]), keysLine(ui, width)]} width={width} />;
}
