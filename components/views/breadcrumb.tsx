import type { ReactNode } from 'react';
import { inRepository } from '../../core/model/graph/ends.ts';
import { SCREENS } from '../screens/table.ts';
import { type Page, trailOf } from '../store/page.ts';
import type { Ui } from '../store/state.ts';
import { dim, type Line, span, widthOf } from '../text/line.ts';
import { Lines } from './lines.tsx';

const crumbOf = ({ screen, subject, elsewhere }: Page): string =>
  screen === 'search' ? `search '${subject}'` : inRepository(elsewhere?.name, subject ?? SCREENS[screen].title);

/** How the page was reached. The oldest steps are the first to be left out. */
export function Breadcrumb({ ui, width }: { ui: Ui; width: number }): ReactNode {
  const crumbs = ui.sheet ? [ui.sheet.title] : trailOf(ui.trails, ui.tab).map(crumbOf);
  const from = (start: number): Line => [
    dim(start > 0 ? ' … › ' : ' '),
    ...crumbs.slice(start, -1).map((crumb) => dim(`${crumb} › `)),
    span(crumbs.at(-1) ?? '', 'bold', 'cyan'),
  ];
  let start = 0;
  while (start < crumbs.length - 1 && widthOf(from(start)) > width) start++;
  return <Lines lines={[from(start)]} width={width} />;
}
