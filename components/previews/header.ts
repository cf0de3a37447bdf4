import { basename } from 'node:path';
import { treeFindings } from '../../core/kernel/rules/tree-rules.ts';
import { countFindings } from '../../core/model/findings/finding.ts';
import { inRepository } from '../../core/model/graph/ends.ts';
import type { Project } from '../../core/model/project/project.ts';
import { memoized } from '../../core/platform/collections/memoized.ts';
import { plural } from '../../core/platform/text/words.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import type { Layout } from '../store/layout.ts';
import { type Page, trailOf } from '../store/state.ts';
import type { Screen, Ui } from '../store/ui.ts';
import { cut, dim, type Line, spaces, span, spread, widthOf } from '../text/line.ts';

const NAME_CELLS = 24;

const health = memoized((project: Project): Line => {
  const { errors, warnings } = countFindings(treeFindings(project));
  if (errors > 0) return [span(`${plural(errors, 'error')} `, 'red', 'bold')];
  return warnings > 0 ? [span(`${plural(warnings, 'warning')} `, 'yellow')] : [];
});

/** Each tab has the same width whichever is on show, so that none moves. */
function tabs({ snapshot, screens, tab: current }: Ui, detail: 'counts' | 'names' | 'numbers'): Line {
  return screens.tabs.flatMap((link, index) => {
    const { title, count } = screens.named(link);
    const counted = (detail === 'counts' && count?.(snapshot.project)) || '';
    const [number, name] = [` ${index + 1}`, detail === 'numbers' ? ' ' : ` ${`${title} ${counted}`.trimEnd()} `];
    const parts = link === current ? [span(number + name, 'inverse', 'bold')] : [span(number, 'cyan'), span(name)];
    return parts.map((part) => ({ ...part, link }));
  });
}

function whereabouts({ project, branch }: Snapshot, cells: number): Line {
  const name = cut([span(basename(project.root), 'bold')], Math.min(NAME_CELLS, cells - 1));
  const hasRoom = branch && cells - widthOf(name) > 8;
  return cut([spaces(1), ...name, ...(hasRoom ? [dim(` · ${branch}`)] : [])], cells);
}

export function headerLine(ui: Ui, { hasLineOfTabs }: Layout): Line {
  const width = ui.size.columns;
  const counted = tabs(ui, 'counts');
  if (hasLineOfTabs) return widthOf(counted) <= width ? counted : tabs(ui, 'names');
  const right = health(ui.snapshot.project);
  // The room for the count of findings is kept even when there is none, so that the tabs stay where they are.
  const room = width - widthOf(counted) - 15;
  if (room >= 16) return spread([...whereabouts(ui.snapshot, Math.min(44, room)), spaces(2), ...counted], right, width);
  const numbers = [...tabs(ui, 'numbers'), span(` ${ui.screens.named(ui.tab).title}`, 'bold')];
  const left = whereabouts(ui.snapshot, width - widthOf(tabs(ui, 'numbers')) - (width < 60 ? 11 : 24));
  return spread([...left, spaces(1), ...numbers], width < 60 ? [] : right, width);
}

function crumbOf({ title, crumb }: Screen, { subject, elsewhere }: Page): string {
  return crumb?.(subject ?? '') ?? inRepository(elsewhere?.name, subject ?? title);
}

/** How the page was reached. The oldest steps are the first to be left out. */
export function breadcrumbLine(ui: Ui, { hasLineOfTabs }: Layout): Line {
  const width = ui.size.columns;
  const pages = trailOf(ui.trails, ui.tab).map((page) => crumbOf(ui.screens.named(page.screen), page));
  const crumbs = ui.sheet ? [ui.sheet.title] : pages.length > 1 ? pages : [];
  const left = hasLineOfTabs ? [...whereabouts(ui.snapshot, crumbs.length > 0 ? 26 : 60), spaces(2)] : [];
  const right = hasLineOfTabs ? health(ui.snapshot.project) : [];
  const from = (start: number): Line => [
    ...left,
    dim(start > 0 ? ' … › ' : ' '),
    ...crumbs.slice(start, -1).map((crumb) => dim(`${crumb} › `)),
    span(crumbs.at(-1) ?? '', 'bold', 'cyan'),
  ];
  let start = 0;
  while (start < crumbs.length - 1 && widthOf([...from(start), ...right]) >= width) start++;
  return spread(from(start), right, width);
}
