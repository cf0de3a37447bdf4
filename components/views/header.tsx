import { basename } from 'node:path';
import { memo, type ReactNode } from 'react';
import { treeFindings } from '../../core/kernel/rules/tree-rules.ts';
import { countFindings } from '../../core/model/findings/finding.ts';
import { inRepository } from '../../core/model/graph/ends.ts';
import type { Project } from '../../core/model/project/project.ts';
import { plural } from '../../core/platform/text/words.ts';
import { type Page, trailOf } from '../store/state.ts';
import type { Screen, Ui } from '../store/ui.ts';
import { cut, dim, dotted, type Line, spaces, span, spread, widthOf } from '../text/line.ts';
import { Lines } from './lines.tsx';

type Props = Pick<Ui, 'snapshot' | 'screens' | 'tab'> & { width: number };

const PLACE_CELLS = 44;

function health(project: Project): Line {
  const { errors, warnings } = countFindings(treeFindings(project));
  if (errors > 0) return [span(`${plural(errors, 'error')} `, 'red', 'bold')];
  return warnings > 0 ? [span(`${plural(warnings, 'warning')} `, 'yellow')] : [];
}

function tabs({ snapshot, screens, tab: current }: Props, { named }: { named: boolean }): Line {
  return screens.tabs.flatMap((tab, index) => {
    const { title, count } = screens.named(tab);
    const name = `${title} ${count?.(snapshot.project) || ''}`.trimEnd();
    if (tab === current) return span(` ${index + 1} ${name} `, 'inverse', 'bold');
    return [span(` ${index + 1} `, 'cyan'), span(named ? `${name} ` : '')];
  });
}

/** As the screen narrows, the project's name goes first, and then the names of the other tabs. */
export const Header = memo(function Header(props: Props): ReactNode {
  const { project, branch } = props.snapshot;
  const { width } = props;
  const right = health(project);
  const named = tabs(props, { named: true });
  const middle = widthOf([...named, ...right]) < width ? named : tabs(props, { named: false });
  const room = Math.min(PLACE_CELLS, width - widthOf([...named, ...right]) - 3);
  const place = [span(' aiwf  ', 'bold'), ...dotted(basename(project.root), branch && dim(branch))];
  const left = room >= widthOf(place) ? place : room > 5 ? cut([dim(` ${branch}`)], room) : [];
  return <Lines lines={[spread([...left, spaces(left.length > 0 ? 2 : 0), ...middle], right, width)]} width={width} />;
});

function crumbOf({ title, crumb }: Screen, { subject, elsewhere }: Page): string {
  return crumb?.(subject ?? '') ?? inRepository(elsewhere?.name, subject ?? title);
}

/** How the page was reached. The oldest steps are the first to be left out. */
export function Breadcrumb({ ui, width }: { ui: Ui; width: number }): ReactNode {
  const pages = trailOf(ui.trails, ui.tab).map((page) => crumbOf(ui.screens.named(page.screen), page));
  const crumbs = ui.sheet ? [ui.sheet.title] : pages;
  const from = (start: number): Line => [
    dim(start > 0 ? ' … › ' : ' '),
    ...crumbs.slice(start, -1).map((crumb) => dim(`${crumb} › `)),
    span(crumbs.at(-1) ?? '', 'bold', 'cyan'),
  ];
  let start = 0;
  while (start < crumbs.length - 1 && widthOf(from(start)) > width) start++;
  return <Lines lines={[from(start)]} width={width} />;
}
