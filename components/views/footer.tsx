import type { ReactNode } from 'react';
import { memoized } from '../../core/platform/collections/memoized.ts';
import { bindingFor } from '../keys/binding.ts';
import { bindingsOf } from '../keys/table.ts';
import { isSelectable } from '../store/listing.ts';
import { everyRow, type Row } from '../store/row.ts';
import type { Binding, Ui } from '../store/ui.ts';
import { dim, dotted, type Line, spaces, span, spread, widthOf } from '../text/line.ts';
import { Lines } from './lines.tsx';

/** These stay however many others there are, and on a narrow screen the last two of them. */
const ALWAYS_SHOWN = ['filter', 'command', 'close', 'confirm', 'back', 'help', 'quit'];
const LONG_LIST = 50;

const hintFor = ({ keys, label }: Binding): Line => [
  span(`  ${keys.length === 2 && keys.every((key) => key.length === 1) ? keys.join('/') : keys[0]}`, 'cyan', 'bold'),
  span(` ${label}`),
];

/** The keys that would do something now. */
function keysLine(ui: Ui, width: number): Line {
  const bindings = bindingsOf(ui);
  const shown = bindings
    .filter((binding) => binding.label && bindingFor(bindings, binding.keys[0] ?? '', ui) === binding)
    .map((binding) => ({
      hint: hintFor(binding),
      stays: ALWAYS_SHOWN.includes(binding.label ?? ''),
      leads: Boolean(binding.leads?.(ui)),
    }))
    .sort((a, b) => Number(b.leads) - Number(a.leads));
  let excess = widthOf(shown.flatMap(({ hint }) => hint)) - width;
  while (excess > 0 && shown.length > 2) {
    // The first is what the row is mostly for.
    const spare = shown.findLastIndex(({ stays }) => !stays);
    const [dropped] = shown.splice(spare > 0 ? spare : -3, 1);
    excess -= widthOf(dropped?.hint ?? []);
  }
  return shown.flatMap(({ hint }) => hint);
}

const totalOf = memoized((rows: readonly Row[]) => everyRow(rows).filter(isSelectable).length);

function listState({ filter, problem, found, allRows, marks, dialogs, rows, cursor }: Ui, width: number): Line {
  const isOpen = dialogs.length > 0;
  const states = dotted(
    filter && span(`${found.length} of ${totalOf(allRows)}`, 'bold'),
    marks.size > 0 && span(`${marks.size} marked`, 'magenta'),
    problem && span(problem, 'red'),
    filter && !isOpen && span(`filter: ${filter}`, 'yellow'),
  );
  const advice = states.length > 0 && !isOpen ? [dim(' · Esc clears')] : [];
  const isLong = rows.length > LONG_LIST && !isOpen && !rows[0]?.isColumn;
  return spread(
    [spaces(1), ...states, ...advice],
    isLong ? [dim(`${Math.round(((cursor + 1) / rows.length) * 100)}% `)] : [],
    width,
  );
}

function stateLine(ui: Ui, width: number): Line {
  const { busy, progress, sought, spot } = ui;
  if (busy)
    return [
      span(` ${progress?.label ?? 'Working'}…`, 'yellow'),
      dim(progress?.total ? ` ${progress.done}/${progress.total}` : ''),
    ];
  if (!ui.sheet && !ui.zoomed) return listState(ui, width);
  if (spot?.link) return [dim(` ${spot.link}  ${ui.snapshot.project.find(spot.link)?.title ?? ''}`)];
  return sought && !spot ? [span(` '${sought}' is not in this text`, 'yellow')] : [];
}

export function Footer({ ui, notice, width }: { ui: Ui; notice: readonly Line[]; width: number }): ReactNode {
  return <Lines lines={[...(ui.notice ? notice : [stateLine(ui, width)]), keysLine(ui, width)]} width={width} />;
}
